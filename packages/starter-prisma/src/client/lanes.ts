import type { ConnectionProvider } from '@vernal/starter-data';
import { laneTarget } from '../adapter/adapter.js';
import type { Client } from './client.js';

/** Prisma asks for a limit, and this is the longest that a timer takes. */
const NO_LIMIT = 2 ** 31 - 1;
/** How long a lane is handed to new calls, in milliseconds. Without an end, those of a discarded client would stay for ever. */
const LIFETIME = 1000;

/** An interactive client of Prisma's that has no transaction of its own, and sends to that of the call which holds it. */
class Lane {
  readonly client: Promise<Client>;
  connections: ConnectionProvider<never> | undefined;
  users = 0;
  isRetired = false;
  #close: (() => void) | undefined;

  constructor(parent: Client) {
    const closed = new Promise<void>((resolve) => (this.#close = resolve));
    const run: ConnectionProvider<never>['run'] = (sql, call) =>
      this.connections?.run(sql, call) ?? Promise.reject(new Error('A Prisma query outlived the call that made it.'));
    this.client = new Promise((resolve, reject) => {
      const hold = (client: Client): Promise<void> => {
        resolve(client);
        return closed;
      };
      laneTarget
        .run({ run }, () => parent.$transaction(hold, { timeout: NO_LIMIT, maxWait: NO_LIMIT }))
        .catch((error: unknown) => {
          this.retire();
          reject(error);
        });
    });
  }

  retire(): void {
    this.isRetired = true;
    if (this.users === 0) this.#close!();
  }
}

/**
 * Gives each transactional call an interactive client to itself while it has queries running. Prisma merges the look-ups of
 * one tick unless they come from different interactive clients, and would run them all in one caller's transaction.
 */
export class Lanes {
  readonly #client: Client;
  /** Those of every client that shares this one's engine, since `$disconnect()` on any ends them all. */
  readonly #open: Set<Lane>;
  readonly #held = new Map<object, Lane>();
  readonly #free = new Set<Lane>();

  constructor(client: Client, relative?: Lanes) {
    this.#client = client;
    this.#open = relative ? relative.#open : new Set();
  }

  async run<T>(connections: ConnectionProvider<never>, query: (client: Client) => PromiseLike<T>): Promise<T> {
    const call = connections.currentCall!;
    const lane = this.#held.get(call) ?? this.#take();
    this.#held.set(call, lane);
    lane.connections ??= connections.pin();
    lane.users++;
    try {
      return await query(await lane.client);
    } finally {
      if (--lane.users === 0) this.#giveBack(call, lane);
    }
  }

  retireAll(): void {
    for (const lane of this.#open) lane.retire();
  }

  #take(): Lane {
    for (const lane of this.#free) {
      this.#free.delete(lane);
      if (!lane.isRetired) return lane;
    }
    const lane = new Lane(this.#client);
    this.#open.add(lane);
    setTimeout(() => {
      this.#open.delete(lane);
      this.#free.delete(lane);
      lane.retire();
    }, LIFETIME).unref();
    return lane;
  }

  #giveBack(call: object, lane: Lane): void {
    this.#held.delete(call);
    lane.connections = undefined;
    if (lane.isRetired) lane.retire();
    else this.#free.add(lane);
  }
}
