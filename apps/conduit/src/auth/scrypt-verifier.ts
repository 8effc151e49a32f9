import { scrypt, timingSafeEqual } from 'node:crypto';
import { Component } from '@vernal/core';
import { PasswordVerifier } from '@vernal/starter-security';

/** A database may hold hashes of the form `scrypt:cost:salt:key`. Signing in replaces one with argon2id. */
@Component()
export class ScryptVerifier extends PasswordVerifier {
  /** These hashes were made from passwords of any length. */
  override readonly maxPasswordBytes = Infinity;

  supports(encoded: string): boolean {
    return encoded.startsWith('scrypt:');
  }

  matches(password: string, encoded: string): Promise<boolean> {
    const [, cost, salt, key] = encoded.split(':');
    const options = { N: 2 ** Number(cost), r: 8, p: 3, maxmem: 2 ** 31 };
    return new Promise((resolve, reject) => {
      scrypt(password, salt!, 32, options, (error, derived) =>
        error ? reject(error) : resolve(timingSafeEqual(derived, Buffer.from(key!, 'base64url'))),
      );
    });
  }
}
