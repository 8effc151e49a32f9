import type { Awaitable } from '@vernal/core';
import type { FastifyRequest } from '@vernal/starter-web';
import { digest } from '../stores/digest.js';
import type { ClientAddresses } from './client-addresses.js';
import type { FailedLoginProperties } from './limit-properties.js';
import { type Counter, type RateLimitStore, TooManyRequestsError } from './rate-limit-store.js';

interface Limit extends Counter {
  readonly caller: string;
  readonly allowed: number;
}

/**
 * Limits the guessing of passwords. HTTP Basic uses it, and so should a login route of your own.
 * ```ts
 * const user = await attempts.attempt(request, email, () => users.findByPassword(email, password));
 * ```
 */
export class LoginAttempts {
  readonly #store: RateLimitStore;
  readonly #addresses: ClientAddresses;
  readonly #properties: FailedLoginProperties;

  /** @internal */
  constructor(store: RateLimitStore, addresses: ClientAddresses, properties: FailedLoginProperties) {
    this.#store = store;
    this.#addresses = addresses;
    this.#properties = properties;
  }

  /**
   * Gives what `verify` gives, and counts a failure if that is `undefined`, `null` or `false`. A `verify` that throws
   * counts as nothing. Past a limit it rejects with a `TooManyRequestsError`, whether or not the password is right.
   */
  async attempt<T>(request: FastifyRequest, username: string, verify: () => Awaitable<T>): Promise<T> {
    const { window, perUserAndAddress, perAddress, perUser, trustAddressFor } = this.#properties;
    const address = this.#addresses.of(request);
    const [user, pair] = [digest(fold(username)), digest(fold(username), address)];
    // Not folded: the owner of "Ann" must not earn trust for "ann".
    const [logins, login] = [{ name: 'login.success', window: trustAddressFor }, digest(username, address)];

    // Where a user has logged in before, the failures of strangers do not count against them.
    const isTrusted = (await this.#store.get(logins, login)) !== undefined;
    const limits: Limit[] = [{ name: 'login.user-and-address', window, caller: pair, allowed: perUserAndAddress }];
    if (!isTrusted) {
      limits.push(
        { name: 'login.address', window, caller: address, allowed: perAddress },
        { name: 'login.user', window, caller: user, allowed: perUser },
      );
    }

    await this.#refuseIfReached(limits);
    const result = await verify();
    // Guesses that are sent at once all pass the first check. The second withholds the verdict on those past the limit.
    if (result === undefined || result === null || result === false) {
      await this.#countFailure(limits);
    } else {
      await this.#refuseIfReached(limits);
      if (!isTrusted) await this.#store.increment(logins, login);
    }
    return result;
  }

  async #refuseIfReached(limits: readonly Limit[]): Promise<void> {
    const waits = limits.map(async (limit) => {
      const usage = await this.#store.get(limit, limit.caller);
      return usage && usage.count >= limit.allowed ? usage.resetsIn : undefined;
    });
    refuseIfAny(await Promise.all(waits));
  }

  /** The narrowest limit comes first, and what it refuses is not counted in the wider ones. */
  async #countFailure(limits: readonly Limit[]): Promise<void> {
    for (const limit of limits) {
      const { count, resetsIn } = await this.#store.increment(limit, limit.caller);
      if (count > limit.allowed) refuseIfAny([resetsIn]);
    }
  }
}

function refuseIfAny(waits: readonly (number | undefined)[]): void {
  const due = waits.filter((wait) => wait !== undefined);
  if (due.length > 0) throw new TooManyRequestsError('Too many logins have failed. Try again later.', Math.max(...due));
}

/** A database may find one user under many spellings, and each must not bring new guesses. */
function fold(username: string): string {
  return username
    .normalize('NFKD')
    .replace(/[\p{Mark}\p{Other}\s]/gu, '')
    .toUpperCase();
}
