import type { Connection } from '../drivers/connection.js';
import type { ConnectionSource } from '../drivers/connection-source.js';
import { DEFAULT_ISOLATION } from './boundaries.js';
import { complete } from './complete.js';
import { Isolation, TransactionDefinition } from './definition.js';
import { illegalState, transactionEnded } from './errors.js';
import { type Attempt, retryConflicts } from './retry.js';
import { type Scope, scopeOf, scopes } from './scope.js';
import { Transaction } from './transaction.js';
import { UnitOfWork } from './unit-of-work.js';

const STRICTNESS: readonly string[] = Object.keys(Isolation);

/** Decides, for one data source, which transaction a call runs in. */
export class TransactionManager {
  readonly source: ConnectionSource;
  #sandbox: Transaction | undefined;

  constructor(source: ConnectionSource) {
    this.source = source;
  }

  /** The innermost transactional call on this data source that the running code is inside. */
  get scope(): Scope | undefined {
    return scopeOf(this);
  }

  get isSandboxed(): boolean {
    return this.#sandbox !== undefined;
  }

  /**
   * Calls `work` at once. If it returns a promise, so does this, and it settles when the transaction has ended. Any other
   * result is returned as it is: no query can have finished by then, so there is nothing to wait for.
   * `mayBeHelper` lets it throw synchronously without spoiling a transaction that it joins.
   */
  run(definition: TransactionDefinition, work: () => unknown, mayBeHelper = false): unknown {
    const { name, propagation } = definition;
    const current = this.scope?.unit;
    if (propagation === 'NEVER' && current?.isActive) {
      throw illegalState(
        `${name} has the propagation NEVER, and was called in the transaction of ${current.name}.`,
        'call it before or after that transaction.',
      );
    }
    if (propagation === 'MANDATORY' && !current) {
      throw illegalState(
        `${name} has the propagation MANDATORY, and was called with no transaction.`,
        'call it from a @Transactional() method.',
      );
    }
    if (propagation === 'NEVER' || propagation === 'NOT_SUPPORTED' || (propagation === 'SUPPORTS' && !current)) {
      return scopes.run(this.#enter(name, undefined), work);
    }
    if (!current || propagation === 'REQUIRES_NEW') return this.#runInNew(definition, work);
    // A transaction that has ended is joined too. Beginning a fresh one would save the stragglers of a rolled-back call.
    this.requireIsolation(definition, current);
    if (propagation !== 'NESTED') return this.#join(definition, current, work, mayBeHelper);
    return this.#own(new UnitOfWork(new Transaction(this.source, definition, current.transaction), current), work);
  }

  /** A transaction that is independent of the caller's. In a sandbox it is a savepoint that acts as one. */
  begin(definition: TransactionDefinition): Transaction {
    const { scope } = this;
    const host = this.#sandbox && (this.#enclosing(scope).find(({ state }) => state === 'active') ?? this.#sandbox);
    return new Transaction(this.source, definition, host ?? (() => this.acquire(scope)));
  }

  /** Takes a connection for code in `scope`, whose suspended transactions keep theirs meanwhile. */
  acquire(scope: Scope | undefined): Connection | Promise<Connection> {
    if (!scope) return this.source.acquire();
    const roots = this.#enclosing(scope).map(({ root }) => root);
    return this.source.acquire(roots.filter((root) => root.holdsConnection && root.state === 'active'));
  }

  /** Throws if joining would give less isolation than was asked for. */
  requireIsolation({ name, isolation }: TransactionDefinition, current: UnitOfWork): void {
    const { dialect } = this.source;
    if (isolation === 'DEFAULT' || dialect === 'sqlite' || this.#sandbox) return;
    const outer = current.transaction.root.definition;
    const actual = outer.isolation === 'DEFAULT' ? DEFAULT_ISOLATION[dialect] : outer.isolation;
    if (STRICTNESS.indexOf(isolation) <= STRICTNESS.indexOf(actual)) return;
    throw illegalState(
      `${name} needs the isolation ${isolation}, and would join the transaction of ${outer.name}, which has ${actual}.`,
      `give ${outer.name} that isolation too, or give ${name} the propagation REQUIRES_NEW.`,
    );
  }

  /** Returns the function that rolls the sandbox back. */
  openSandbox(): () => Promise<void> {
    if (this.#sandbox) {
      throw illegalState('This data source has a sandbox open already.', 'roll that one back first.');
    }
    const sandbox = (this.#sandbox = this.begin(new TransactionDefinition('the sandbox')));
    return async () => {
      await sandbox.rollback();
      if (this.#sandbox === sandbox) this.#sandbox = undefined;
    };
  }

  #enter(name: string, unit: UnitOfWork | undefined, isParticipating = false): Scope {
    return { owner: this, name, unit, outer: scopes.peek(), isParticipating };
  }

  #enclosing(from: Scope | undefined): Transaction[] {
    const transactions: Transaction[] = [];
    for (let scope = from; scope; scope = scope.outer) {
      if (scope.owner === this && scope.unit) transactions.push(scope.unit.transaction);
    }
    return transactions;
  }

  #runInNew(definition: TransactionDefinition, work: () => unknown): unknown {
    const attempt = (): Attempt => {
      const transaction = this.begin(definition);
      return { transaction, result: this.#own(new UnitOfWork(transaction), work) };
    };
    const first = attempt();
    return definition.retry > 0 && isThenable(first.result) ? retryConflicts(first, attempt) : first.result;
  }

  #own(unit: UnitOfWork, work: () => unknown): unknown {
    const scope = this.#enter(unit.name, unit);
    let result: unknown;
    try {
      result = scopes.run(scope, work);
    } catch (error) {
      complete(scope, unit, Promise.reject(error)).catch(() => {});
      throw error;
    }
    const completion = complete(scope, unit, result);
    if (isThenable(result)) return completion;
    completion.catch((error: Error) => process.emitWarning(error));
    return result;
  }

  #join(definition: TransactionDefinition, unit: UnitOfWork, work: () => unknown, mayBeHelper: boolean): unknown {
    const scope = this.#enter(definition.name, unit, true);
    let result: unknown;
    try {
      result = scopes.run(scope, work);
    } catch (error) {
      if (!mayBeHelper && definition.rollsBackOn(error)) unit.forbidCommit(definition.name, error);
      throw error;
    } finally {
      scope.isParticipating = isThenable(result);
    }
    if (!isThenable(result)) return result;
    return Promise.resolve(result).then(
      (value) => {
        if (unit.leave(scope)) throw transactionEnded(unit.name);
        return value;
      },
      (error: unknown) => {
        unit.leave(scope);
        if (definition.rollsBackOn(error)) unit.forbidCommit(definition.name, error);
        throw error;
      },
    );
  }
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';
}
