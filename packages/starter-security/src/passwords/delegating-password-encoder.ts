import { VernalError } from '@vernal/core';
import { ResponseStatusError } from '@vernal/starter-web';
import pLimit from 'p-limit';
import { AuthenticationServiceError } from '../authentication/errors.js';
import { Argon2, type Argon2Cost } from './argon2.js';
import { Bcrypt } from './bcrypt.js';
import { isTooLong, MAX_PASSWORD_BYTES, PasswordEncoder, type PasswordVerifier } from './password-encoder.js';

/** Half of Node's thread pool, which files, name look-ups and signatures need too. */
const THREADS = 2;
const MAX_WAITING = 256;

/** Writes argon2id, and reads whatever one of its verifiers knows. */
export class DelegatingPasswordEncoder extends PasswordEncoder {
  readonly #argon2: Argon2;
  readonly #verifiers: readonly PasswordVerifier[];
  /** A hash of each kind that has been met. Every failure checks them all, so its time tells nothing of the account. */
  readonly #decoys = new Map<PasswordVerifier, string>();
  readonly #queue = pLimit(THREADS);

  constructor(cost: Argon2Cost, others: readonly PasswordVerifier[]) {
    super();
    this.#argon2 = new Argon2(cost);
    this.#verifiers = [...others, this.#argon2, new Bcrypt()];
    this.#decoys.set(this.#argon2, this.#argon2.decoy());
  }

  async encode(password: string): Promise<string> {
    if (isTooLong(password))
      throw new ResponseStatusError(400, `The password is longer than ${MAX_PASSWORD_BYTES} bytes.`);
    return this.#enqueue(() => this.#argon2.hash(password));
  }

  async matches(password: string, encoded: string | null | undefined): Promise<boolean> {
    const bytes = Buffer.byteLength(password);
    const takesIt = ({ maxPasswordBytes }: PasswordVerifier): boolean => bytes <= maxPasswordBytes;
    if (!this.#verifiers.some(takesIt)) return false;
    const verifierOfHash = encoded ? this.#verifierOf(encoded) : undefined;
    const own = verifierOfHash && takesIt(verifierOfHash) ? verifierOfHash : undefined;
    return this.#enqueue(async () => {
      const isMatch = await own?.matches(password, encoded!);
      // Only after the check, so that a damaged hash, which throws, cannot fail the logins of others.
      if (own && own !== this.#argon2) this.#decoys.set(own, encoded!);
      if (isMatch) return true;
      for (const [verifier, decoy] of this.#decoys)
        if (verifier !== own && takesIt(verifier)) await verifier.matches(password, decoy);
      return false;
    });
  }

  upgradeEncoding(encoded: string): boolean {
    return !this.#argon2.isCurrent(encoded);
  }

  #verifierOf(encoded: string): PasswordVerifier {
    const verifier = this.#verifiers.find((each) => each.supports(encoded));
    if (verifier) return verifier;
    throw new VernalError('A stored password is neither an argon2 nor a bcrypt hash.', {
      code: 'VERNAL_UNKNOWN_PASSWORD_HASH',
      fix: 'store what PasswordEncoder.encode() gives, or define a PasswordVerifier bean for hashes of this kind.',
    });
  }

  #enqueue<T>(work: () => Promise<T>): Promise<T> {
    if (this.#queue.pendingCount < MAX_WAITING) return this.#queue(work);
    throw new AuthenticationServiceError(new Error(`${MAX_WAITING} passwords are already waiting to be hashed.`));
  }
}
