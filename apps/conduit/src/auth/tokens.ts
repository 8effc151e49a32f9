import { createSecretKey, type KeyObject } from 'node:crypto';
import { errors, jwtVerify, SignJWT } from 'jose';

const ALGORITHM = 'HS256';

/** Issues and checks the JSON Web Tokens that stand for users. */
export class Tokens {
  readonly #key: KeyObject;
  readonly #lifetimeMillis: number;

  constructor(secret: string, lifetimeMillis: number) {
    this.#key = createSecretKey(secret, 'utf8');
    this.#lifetimeMillis = lifetimeMillis;
  }

  issue(userId: number): Promise<string> {
    return new SignJWT()
      .setProtectedHeader({ alg: ALGORITHM, typ: 'JWT' })
      .setSubject(String(userId))
      .setIssuedAt()
      .setExpirationTime(new Date(Date.now() + this.#lifetimeMillis))
      .sign(this.#key);
  }

  /** Gives `undefined` for a token that is malformed, forged or expired. */
  async userIdOf(token: string): Promise<number | undefined> {
    try {
      const { payload } = await jwtVerify(token, this.#key, { algorithms: [ALGORITHM] });
      return Number(payload.sub);
    } catch (error) {
      if (error instanceof errors.JOSEError) return undefined;
      throw error;
    }
  }
}
