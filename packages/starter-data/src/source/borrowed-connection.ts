import type { Awaitable, Logger } from '@vernal/core';
import type { Send } from '../drivers/connection.js';
import { TransactionDefinition, type TransactionOptions } from '../transactions/definition.js';
import { illegalState } from '../transactions/errors.js';
import { isSqlConflict } from '../transactions/retry.js';
import { logged } from './logging-connection.js';
import type { RoutingSession } from './routing-session.js';

/** The settings that a library's own transaction can have. */
export type LibraryTransactionOptions = Pick<TransactionOptions, 'isolation' | 'readOnly' | 'timeout'>;

/**
 * For a library that holds a connection over several statements. They still go to the caller's transaction. Outside any,
 * they share one connection of the pool, which is held from the first of them until `release()`.
 */
export class BorrowedConnection<Driver> {
  readonly #session: RoutingSession;
  readonly #library: string;
  readonly #logger: Logger | undefined;
  /** The last statement that was sent outside a transaction, while it runs. */
  #running: Promise<unknown> | undefined;

  /** @internal */
  constructor(session: RoutingSession, library: string, logger: Logger | undefined) {
    this.#session = session;
    this.#library = library;
    this.#logger = logger;
  }

  /** Whether a statement would run in a transaction now: the caller's, or one from `begin()`. */
  get isInTransaction(): boolean {
    return this.#session.transaction !== undefined;
  }

  /** As `ConnectionProvider.run`. */
  run<T>(sql: string, call: (connection: Driver) => Awaitable<T>): Promise<T> {
    const submit = (): Promise<T> => submitCall(this.#session, sql, call, this.#logger);
    if (this.isInTransaction && !this.#running) return submit();
    // A transaction makes its statements take turns, and here nothing else would.
    const result = this.#running ? this.#running.then(submit) : submit();
    const done = (): void => {
      if (this.#running === running) this.#running = undefined;
    };
    const running = (this.#running = result.then(done, done));
    return result;
  }

  /** Joins the caller's transaction, which a `rollback()` then keeps from committing. With none, it begins one. */
  async begin(options: Omit<LibraryTransactionOptions, 'timeout'> = {}): Promise<void> {
    if (this.#running) await this.#running;
    if (this.#session.hasBegun)
      throw illegalState('This connection has begun a transaction already.', 'end that one first, or set a savepoint.');
    this.#session.start(new TransactionDefinition(`a transaction of ${this.#library}`, options));
  }

  commit(): Promise<void> {
    return this.#session.commit();
  }

  rollback(): Promise<void> {
    return this.#session.rollback();
  }

  /** Waits for its statements, and rolls back what was begun and not committed. */
  async release(): Promise<void> {
    if (this.#running) await this.#running;
    if (this.#session.hasBegun) await this.#session.rollback();
    this.#session.release();
  }
}

/** @internal */
export function submitCall<Driver, T>(
  session: RoutingSession,
  sql: string,
  call: (connection: Driver) => Awaitable<T>,
  logger: Logger | undefined,
): Promise<T> {
  const root = session.transaction?.root;
  const send: Send<T> = (executor) => {
    const result = executor.lend(sql, call);
    if (root?.definition.retry) result.catch((error: unknown) => (root.hasLostConflict ||= isSqlConflict(error)));
    return result;
  };
  return logger?.isEnabled('debug') ? logged(logger, sql, () => session.submit(sql, send)) : session.submit(sql, send);
}
