import type { Awaitable } from '@vernal/core';
import { markMayBeSaved } from '../drivers/saved-failures.js';
import { waitAtMost } from '../drivers/waiting.js';
import type { TransactionDefinition } from './definition.js';
import { outcomeUnknown, transactionEnded } from './errors.js';
import type { Transaction, TransactionState } from './transaction.js';

const LAST_ANSWER_TIMEOUT = 250;

/** What a transaction manager does to its store. */
export interface StoreOperations<Session> {
  begin(definition: TransactionDefinition): Awaitable<Session>;
  commit(session: Session): Awaitable<void>;
  rollback(session: Session): Awaitable<void>;
  isConflict(error: unknown): boolean;
}

/** A transaction of a store that is not SQL. It begins at its first use. */
export class StoreTransaction<Session> implements Transaction {
  readonly definition: TransactionDefinition;
  readonly root = this;
  state: TransactionState = 'active';
  veto: (() => Error | undefined) | undefined;

  readonly #store: StoreOperations<Session>;
  readonly #running = new Set<Promise<unknown>>();
  #session: Promise<Session> | undefined;
  #undoing: Promise<void> | undefined;
  #failure: Error | undefined;
  /** Ends the wait for a store that does not answer. */
  #interrupt: (() => void) | undefined;

  constructor(store: StoreOperations<Session>, definition: TransactionDefinition) {
    this.#store = store;
    this.definition = definition;
  }

  get name(): string {
    return this.definition.name;
  }

  async use<T>(work: (session: Session) => Awaitable<T>): Promise<T> {
    if (this.state !== 'active') throw this.#refusal();
    this.#session ??= (async () => this.#store.begin(this.definition))();
    const running = this.#session.then((session) => {
      if (this.state === 'rolled back') throw this.#refusal();
      return work(session);
    });
    this.#running.add(running);
    try {
      return await running;
    } finally {
      this.#running.delete(running);
    }
  }

  async commit(): Promise<void> {
    if (this.state !== 'active') throw this.#refusal();
    this.state = 'committing';
    let wasSent = false;
    try {
      await this.#wait(Promise.allSettled(this.#running));
      const objection = this.veto?.() ?? this.#failure;
      if (objection) throw objection;
      if (this.#session) {
        const session = await this.#session;
        wasSent = true;
        await this.#wait(this.#store.commit(session));
      }
      this.state = 'committed';
    } catch (error) {
      this.state = wasSent && !this.#store.isConflict(error) ? 'unknown' : 'rolled back';
      if (this.state === 'unknown') markMayBeSaved(error);
      if (!wasSent) await this.#undo();
      throw wasSent && error === this.#failure ? outcomeUnknown(this.name, error) : error;
    }
  }

  async rollback(): Promise<void> {
    if (this.state !== 'active') return;
    this.state = 'rolled back';
    await this.#wait(Promise.allSettled(this.#running)).catch(() => {});
    await this.#undo();
  }

  async abort(reason: Error): Promise<void> {
    this.#failure = reason;
    this.#interrupt?.();
    if (this.state !== 'active') return;
    this.state = 'rolled back';
    await this.#undo();
  }

  /** A store drops a transaction that is never committed, so a rollback that fails or stalls changes nothing. */
  async #undo(): Promise<void> {
    this.#undoing ??= this.#session?.then((session) => this.#store.rollback(session)).catch(() => {});
    if (!this.#undoing) return;
    await (this.#failure ? waitAtMost(this.#undoing, LAST_ANSWER_TIMEOUT) : this.#wait(this.#undoing)).catch(() => {});
  }

  #wait(pending: Awaitable<unknown>): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.#interrupt = () => reject(this.#failure);
      Promise.resolve(pending).then(resolve, reject);
    });
  }

  #refusal(): Error {
    return this.#failure ?? transactionEnded(this.name);
  }
}
