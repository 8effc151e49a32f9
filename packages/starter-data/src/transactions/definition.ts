import { type Class, nearestMatch, VernalError } from '@vernal/core';
import { illegalState } from './errors.js';

/** What a method does about the transaction of its caller. */
export const Propagation = {
  /** Joins it, or begins one. */
  REQUIRED: 'REQUIRED',
  /** Begins another on a second connection, which commits on its own. */
  REQUIRES_NEW: 'REQUIRES_NEW',
  /** Runs behind a savepoint, so that its failure undoes only its own work. With no transaction, begins one. */
  NESTED: 'NESTED',
  /** Joins it, or runs with none. */
  SUPPORTS: 'SUPPORTS',
  /** Runs outside it. */
  NOT_SUPPORTED: 'NOT_SUPPORTED',
  /** Joins it, or fails. */
  MANDATORY: 'MANDATORY',
  /** Fails if there is one. */
  NEVER: 'NEVER',
} as const;
export type Propagation = keyof typeof Propagation;

/** How much a transaction sees of others, from least strict to most. SQLite is always serializable. */
export const Isolation = {
  DEFAULT: 'DEFAULT',
  READ_UNCOMMITTED: 'READ_UNCOMMITTED',
  READ_COMMITTED: 'READ_COMMITTED',
  REPEATABLE_READ: 'REPEATABLE_READ',
  SERIALIZABLE: 'SERIALIZABLE',
} as const;
export type Isolation = keyof typeof Isolation;

/** The settings of `@Transactional()` and `TransactionTemplate`. */
export interface TransactionOptions {
  readonly propagation?: Propagation;
  readonly isolation?: Isolation;
  /** Makes the database refuse writes. */
  readonly readOnly?: boolean;
  /** In seconds, as in Spring; fractions are allowed. When it is up, the transaction rolls back and the call rejects. */
  readonly timeout?: number;
  /**
   * How many more times to run the whole method if its transaction loses a deadlock or fails to serialize. Whatever the
   * method does outside the database is repeated too. A method that joins a transaction leaves this to the one that began it.
   */
  readonly retry?: number;
  /** Errors that commit instead of rolling back. They are still thrown. */
  readonly noRollbackFor?: Class | readonly Class[];
  /** Exceptions to `noRollbackFor`. The rule for the nearest class wins. */
  readonly rollbackFor?: Class | readonly Class[];
}

const OPTIONS = ['propagation', 'isolation', 'readOnly', 'timeout', 'retry', 'noRollbackFor', 'rollbackFor'];
const STRICTNESS: readonly string[] = Object.keys(Isolation);
const LONGEST_TIMEOUT = 2_000_000;

/** Checked options, with the name of the code that declared them. */
export class TransactionDefinition {
  readonly propagation: Propagation;
  readonly isolation: Isolation;
  readonly readOnly: boolean;
  /** In milliseconds. */
  readonly timeout: number | undefined;
  readonly retry: number;
  readonly #rules = new Map<unknown, boolean>();

  constructor(
    readonly name: string,
    options: TransactionOptions = {},
  ) {
    const { propagation = 'REQUIRED', isolation = 'DEFAULT', readOnly = false, timeout = -1, retry = 0 } = options;
    for (const option of Object.keys(options)) this.#requireOneOf('option', option, OPTIONS);
    this.propagation = this.#requireOneOf('propagation', propagation, Object.keys(Propagation));
    this.isolation = this.#requireOneOf('isolation', isolation, Object.keys(Isolation));
    this.readOnly = readOnly;
    if (timeout !== -1 && !(timeout > 0 && timeout <= LONGEST_TIMEOUT)) {
      throw this.#invalid(`the timeout ${String(timeout)}`, 'give a positive number of seconds, such as 5 or 0.25.');
    }
    this.timeout = timeout === -1 ? undefined : Math.ceil(timeout * 1000);
    if (!Number.isSafeInteger(retry) || retry < 0) {
      throw this.#invalid('a retry that is not a whole number', 'give the number of further tries, such as 3.');
    }
    this.retry = retry;
    this.#addRules(options.noRollbackFor, false);
    this.#addRules(options.rollbackFor, true);
  }

  rollsBackOn(thrown: unknown): boolean {
    for (let level = thrown; typeof level === 'object' && level !== null; level = Object.getPrototypeOf(level)) {
      const rule = this.#rules.get(level);
      if (rule !== undefined) return rule;
    }
    return true;
  }

  /** Throws if joining `outer` would give less isolation than this asks for. `standard` is what the store gives unasked. */
  requireIsolationOf(outer: TransactionDefinition, standard: Isolation): void {
    const { name, isolation } = this;
    const actual = outer.isolation === 'DEFAULT' ? standard : outer.isolation;
    if (STRICTNESS.indexOf(isolation) <= STRICTNESS.indexOf(actual)) return;
    throw illegalState(
      `${name} needs the isolation ${isolation}, and would join the transaction of ${outer.name}, which has ${actual}.`,
      `give ${outer.name} that isolation too, or give ${name} the propagation REQUIRES_NEW.`,
    );
  }

  #addRules(classes: Class | readonly Class[] | undefined, rollsBack: boolean): void {
    for (const type of [classes ?? []].flat()) {
      if (typeof type !== 'function') throw this.#invalid('a rollback rule that is not a class', 'list error classes.');
      this.#rules.set(type.prototype, rollsBack);
    }
  }

  #requireOneOf<T extends string>(what: string, value: T, allowed: readonly string[]): T {
    if (allowed.includes(value)) return value;
    throw this.#invalid(
      `the unknown ${what} "${value}"`,
      `use ${nearestMatch(String(value), allowed) ?? allowed.join(', ')}.`,
    );
  }

  #invalid(fault: string, fix: string): VernalError {
    return new VernalError(`The transaction of ${this.name} has ${fault}.`, {
      code: 'VERNAL_INVALID_TRANSACTIONAL',
      fix,
    });
  }
}
