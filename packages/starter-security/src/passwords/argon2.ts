import { randomBytes } from 'node:crypto';
import { PasswordVerifier } from './password-encoder.js';

export interface Argon2Cost {
  /** In bytes. */
  readonly memory: number;
  readonly iterations: number;
}

/** Spring's `{argon2}` and `{argon2@SpringSecurity_v5_8}`, or no prefix, before a hash in the PHC format. */
const HASH = /^(?:\{argon2(?:@\w+)?\})?(\$(argon2(?:id|i|d))\$(?:v=\d+\$)?m=(\d+),t=(\d+),p=\d+\$[^$]+\$[^$]+)$/;

export class Argon2 extends PasswordVerifier {
  readonly #memoryCost: number;
  readonly #timeCost: number;

  constructor({ memory, iterations }: Argon2Cost) {
    super();
    this.#memoryCost = Math.floor(memory / 1024);
    this.#timeCost = iterations;
  }

  async hash(password: string): Promise<string> {
    const { hash } = await import('@node-rs/argon2');
    return `{argon2}${await hash(password, { memoryCost: this.#memoryCost, timeCost: this.#timeCost })}`;
  }

  supports(encoded: string): boolean {
    return HASH.test(encoded);
  }

  async matches(password: string, encoded: string): Promise<boolean> {
    const { verify } = await import('@node-rs/argon2');
    return verify(HASH.exec(encoded)![1]!, password);
  }

  isCurrent(encoded: string): boolean {
    const [, , variant, memory, time] = HASH.exec(encoded) ?? [];
    return variant === 'argon2id' && Number(memory) >= this.#memoryCost && Number(time) >= this.#timeCost;
  }

  /** A hash of no password, which costs as much to check as a real one. */
  decoy(): string {
    const [salt, digest] = [16, 32].map((size) => randomBytes(size).toString('base64').replaceAll('=', ''));
    return `$argon2id$v=19$m=${this.#memoryCost},t=${this.#timeCost},p=1$${salt}$${digest}`;
  }
}
