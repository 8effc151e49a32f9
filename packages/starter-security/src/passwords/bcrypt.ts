import { PasswordVerifier } from './password-encoder.js';

const HASH = /^(?:\{bcrypt\})?(\$2[aby]\$\d\d\$[./A-Za-z\d]{53})$/;
/** bcrypt reads no further, so it would take any password that merely begins like the right one. */
const MAX_BYTES = 72;

export class Bcrypt extends PasswordVerifier {
  supports(encoded: string): boolean {
    return HASH.test(encoded);
  }

  async matches(password: string, encoded: string): Promise<boolean> {
    const { verify } = await import('@node-rs/bcrypt');
    return (await verify(password, HASH.exec(encoded)![1]!)) && Buffer.byteLength(password) <= MAX_BYTES;
  }
}
