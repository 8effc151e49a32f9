import { randomUUID } from 'node:crypto';
import type { Logger } from '@vernal/core';
import { type FastifyRequest, ResponseStatusError } from '@vernal/starter-web';
import { LRUCache } from 'lru-cache';
import { Authentication } from '../authentication/authentication.js';
import { AuthenticationServiceError } from '../authentication/errors.js';
import type { LoginAttempts } from '../limits/login-attempts.js';
import { isTooLong, type PasswordEncoder } from '../passwords/password-encoder.js';
import { digest } from '../stores/digest.js';
import type { UserDetails, UserDetailsService } from './user-details.js';

const MAX_USERNAME_LENGTH = 1024;

/** Checks a name and a password against the `UserDetailsService`. It limits failures, and upgrades old hashes. */
export class PasswordAuthenticator {
  readonly #salt = randomUUID();
  /**
   * HTTP Basic sends the password with every request, so a match is remembered for a minute. The key covers the stored
   * hash, which is loaded each time, so a new password takes effect at once.
   */
  readonly #matches = new LRUCache<string, Promise<boolean>>({ max: 1000, ttl: 60_000 });

  /** @internal */
  constructor(
    private readonly users: UserDetailsService,
    private readonly encoder: PasswordEncoder,
    private readonly attempts: LoginAttempts,
    private readonly logger: Logger,
  ) {}

  /** Gives `undefined` for an unknown user, a disabled one and a wrong password alike. */
  async authenticate(request: FastifyRequest, username: string, password: string): Promise<Authentication | undefined> {
    // No account has such a name, and a database may fail on it.
    if (username.length > MAX_USERNAME_LENGTH || /\p{Control}/u.test(username)) return undefined;
    const user = await this.attempts.attempt(request, username, async () => {
      const found = await this.#load(username);
      // SQLite and MySQL give 0 for false.
      const encoded = found?.enabled === undefined || found.enabled ? found?.password : undefined;
      const key = digest(this.#salt, request.ip, username, password, encoded ?? '');
      return (await this.#check(key, password, encoded)) ? found : undefined;
    });
    if (!user) return undefined;
    await this.#upgrade(user, password);
    const { authorities, roles, attributes } = user;
    return new Authentication({ name: user.username, authorities, roles, attributes });
  }

  /** A 503 tells the client that nothing is wrong with its password. */
  async #load(username: string): Promise<UserDetails | null | undefined> {
    try {
      return await this.users.loadUserByUsername(username);
    } catch (error) {
      throw error instanceof ResponseStatusError ? error : new AuthenticationServiceError(error);
    }
  }

  async #check(key: string, password: string, encoded: UserDetails['password']): Promise<boolean> {
    let matches = this.#matches.get(key);
    if (!matches) this.#matches.set(key, (matches = this.encoder.matches(password, encoded)));
    let isMatch = false;
    try {
      return (isMatch = await matches);
    } finally {
      if (!isMatch) this.#matches.delete(key);
    }
  }

  async #upgrade(user: UserDetails, password: string): Promise<void> {
    if (!this.users.updatePassword || isTooLong(password) || !this.encoder.upgradeEncoding(user.password!)) return;
    try {
      await this.users.updatePassword(user, await this.encoder.encode(password));
    } catch (error) {
      this.logger.warn('The hash of a password could not be upgraded. The old one stays in use.', { error });
    }
  }
}
