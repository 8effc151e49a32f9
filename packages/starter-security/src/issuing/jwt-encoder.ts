import { createPublicKey, createSecretKey, type KeyObject, randomUUID } from 'node:crypto';
import { VernalError } from '@vernal/core';
import { Authentication, type AuthenticationOptions } from '../authentication/authentication.js';
import { type Claims, JoseJwtDecoder, JwtDecoder } from '../bearer/jwt-decoder.js';

/** What a {@link JwtEncoder} is made from. */
export interface JwtEncoderOptions {
  /** A secret of at least 32 bytes, or a private RSA, EC or Ed25519 key. */
  readonly key: string | KeyObject;
  /** Written into each token, and required of each. Give `undefined` only if nothing else uses the key. */
  readonly issuer: string | undefined;
  /** Written into each token, which must name one of them. Give `undefined` only if nothing else uses the key. */
  readonly audiences: readonly string[] | undefined;
  /** In milliseconds. */
  readonly timeToLive: number;
}

/** What one token has beside its user. */
export interface JwtOptions {
  /** Anyone who holds the token can read them. They cannot replace the claims that the encoder writes. */
  readonly claims?: Claims | undefined;
  /** In milliseconds, in place of the encoder's. */
  readonly timeToLive?: number | undefined;
}

const CURVES: Readonly<Record<string, string>> = { prime256v1: 'ES256', secp384r1: 'ES384', secp521r1: 'ES512' };

/**
 * Issues the application's own tokens. It is a `JwtDecoder` too, so the application accepts them as bearer tokens.
 * ```ts
 * const token = await encoder.encode({ name: 'ann', roles: ['CLERK'] });
 * ```
 */
export class JwtEncoder extends JwtDecoder {
  override readonly issuer: string | undefined;
  readonly #audiences: readonly string[] | undefined;
  readonly #timeToLive: number;
  readonly #key: KeyObject;
  readonly #algorithm: string;
  readonly #decoder: JwtDecoder;

  constructor({ key, issuer, audiences, timeToLive }: JwtEncoderOptions) {
    super();
    this.issuer = issuer;
    this.#audiences = audiences;
    this.#timeToLive = timeToLive;
    this.#key = typeof key === 'string' ? createSecretKey(key, 'utf8') : key;
    this.#algorithm = algorithmFor(this.#key);
    this.#decoder = new JoseJwtDecoder({
      key: this.#key.type === 'secret' ? this.#key : createPublicKey(this.#key),
      algorithms: [this.#algorithm],
      issuer,
      audiences,
    });
  }

  /** A token with the user's name and authorities. Their attributes stay out of it. */
  async encode(
    user: Pick<AuthenticationOptions, 'name' | 'authorities' | 'roles'>,
    { claims, timeToLive = this.#timeToLive }: JwtOptions = {},
  ): Promise<string> {
    const { SignJWT } = await import('jose');
    const { name, authorities } = new Authentication(user);
    const now = Date.now();
    return new SignJWT({
      ...claims,
      iss: this.issuer,
      aud: this.#audiences && [...this.#audiences],
      authorities: authorities.length > 0 ? authorities : undefined,
    })
      .setProtectedHeader({ alg: this.#algorithm, typ: 'JWT' })
      .setSubject(name)
      .setJti(randomUUID())
      .setIssuedAt(new Date(now))
      .setExpirationTime(new Date(now + timeToLive))
      .sign(this.#key);
  }

  decode(token: string): Promise<Claims> {
    return this.#decoder.decode(token);
  }

  override authoritiesOf({ authorities }: Claims): string[] {
    return Array.isArray(authorities) ? authorities.map(String) : [];
  }
}

function algorithmFor({ type, symmetricKeySize, asymmetricKeyType, asymmetricKeyDetails }: KeyObject): string {
  if (type === 'secret' && symmetricKeySize! >= 32) return 'HS256';
  if (type === 'private') {
    const { modulusLength = 0, namedCurve = '' } = asymmetricKeyDetails ?? {};
    if (asymmetricKeyType === 'rsa' && modulusLength >= 2048) return 'RS256';
    if (asymmetricKeyType === 'ed25519') return 'EdDSA';
    if (CURVES[namedCurve]) return CURVES[namedCurve];
  }
  throw invalidSigningKey(
    type === 'secret' ? 'the secret is shorter than 32 bytes' : 'the key is too weak, or not of a kind that can sign',
    'use the output of "openssl rand -base64 32", or a private key: RSA of 2,048 bits or more, P-256, P-384, P-521 or Ed25519.',
  );
}

export function invalidSigningKey(problem: string, fix: string): VernalError {
  return new VernalError(`Tokens cannot be issued: ${problem}.`, { code: 'VERNAL_INVALID_JWT_ENCODER', fix });
}
