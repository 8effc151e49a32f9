import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { Component } from '@vernal/core';
import { AuthProperties } from './auth-properties.js';

const BLOCK_SIZE = 8;
const PASSES = 3;

/** A hash is `scrypt:cost:salt:key`. It carries its cost, so the setting can rise without locking anyone out. */
@Component()
export class PasswordHasher {
  constructor(private readonly properties: AuthProperties) {}

  async hash(password: string): Promise<string> {
    const { hashCost } = this.properties;
    const salt = randomBytes(16).toString('base64url');
    const key = await deriveKey(password, salt, hashCost);
    return `scrypt:${hashCost}:${salt}:${key.toString('base64url')}`;
  }

  /** With no hash it does the same work, so that the time taken does not tell whether an account exists. */
  async matches(password: string, hash: string | undefined): Promise<boolean> {
    const [, cost = this.properties.hashCost, salt = '', key] = hash?.split(':') ?? [];
    const derived = await deriveKey(password, salt, Number(cost));
    return key !== undefined && timingSafeEqual(derived, Buffer.from(key, 'base64url'));
  }
}

function deriveKey(password: string, salt: string, cost: number): Promise<Buffer> {
  const options = { N: 2 ** cost, r: BLOCK_SIZE, p: PASSES, maxmem: 2 ** 31 };
  return new Promise((resolve, reject) => {
    // Keyboards differ in how they spell an accented letter.
    scrypt(password.normalize('NFKC'), salt, 32, options, (error, key) => (error ? reject(error) : resolve(key)));
  });
}
