import type { CompiledQuery, DatabaseConnection, QueryResult, TransactionSettings } from 'kysely';
import type { Connection } from '../drivers/connection.js';
import { untilStalled } from '../drivers/stalled-streams.js';
import { beginsImplicitly, crossesTransaction, isPlainQuery } from '../sql/statement-kind.js';
import { type Isolation, TransactionDefinition } from '../transactions/definition.js';
import { controlStatementRefused, transactionEnded } from '../transactions/errors.js';
import type { Scope } from '../transactions/scope.js';
import type { TransactionManager } from '../transactions/transaction-manager.js';
import { Transaction } from '../transactions/transaction.js';

const KYSELY_TRANSACTION = 'db.transaction()';
const LONE_STATEMENT = new TransactionDefinition('a query');

/**
 * What Kysely takes for a connection. Each query goes to the transaction of the code that executes it, so it does not
 * matter when its builder was made. Outside any, a real connection is taken at the first query and kept until release.
 */
export class RoutingConnection implements DatabaseConnection {
  readonly #manager: TransactionManager;
  #connection: Connection | undefined;
  /** Set between begin and commit of a `db.transaction()`: the one that it began, or the caller's that it joined. */
  #begun: Transaction | undefined;
  #joined: Scope | undefined;

  constructor(manager: TransactionManager) {
    this.#manager = manager;
  }

  executeQuery<R>({ sql, parameters }: CompiledQuery): Promise<QueryResult<R>> {
    return this.#execute(sql, parameters) as Promise<QueryResult<R>>;
  }

  async *streamQuery<R>(query: CompiledQuery, chunkSize = 100): AsyncIterableIterator<QueryResult<R>> {
    const { scope, isSandboxed } = this.#manager;
    if (!Number.isInteger(chunkSize) || chunkSize < 1) throw new RangeError('chunkSize must be a positive integer.');
    // A transaction has one connection, which an open stream would keep from the queries of the loop that reads it.
    if (this.#begun || this.#joined || scope?.unit || isSandboxed) return yield await this.executeQuery<R>(query);
    const { source } = this.#manager;
    // Inside db.connection(), the query may rest on what earlier ones did to their session.
    const kept = this.#connection;
    const connection = kept ?? (await source.acquireForStream(query.sql));
    if (!connection?.stream) return yield await this.executeQuery<R>(query);
    let own = kept ? undefined : connection;
    const giveUp = (how: 'release' | 'discard'): void => {
      own?.[how]();
      own = undefined;
    };
    const rows = connection.stream(query.sql, query.parameters, chunkSize);
    const onStall = (): void => (kept ? this.#giveUp('discard') : giveUp('discard'));
    try {
      for await (const row of untilStalled(rows, source.streamTimeout, onStall)) yield { rows: [row as R] };
      giveUp('release');
    } finally {
      // MySQL would go on sending the rows that nobody read.
      giveUp('discard');
    }
  }

  async begin({ isolationLevel, accessMode }: TransactionSettings): Promise<void> {
    const definition = new TransactionDefinition(KYSELY_TRANSACTION, {
      isolation: isolationLevel?.replace(' ', '_').toUpperCase() as Isolation | undefined,
      readOnly: accessMode === 'read only',
    });
    const { scope, source } = this.#manager;
    if (scope?.unit) {
      this.#manager.requireIsolation(definition, scope.unit);
      this.#joined = { ...scope, name: KYSELY_TRANSACTION, outer: scope, isParticipating: true };
      return;
    }
    const kept = this.#connection;
    if (!kept) {
      this.#begun = this.#manager.begin(definition);
      return;
    }
    this.#begun = new Transaction(source, definition, () => ({
      execute: (sql, parameters) => kept.execute(sql, parameters),
      release: () => {},
      discard: () => this.#giveUp('discard'),
    }));
  }

  async commit(): Promise<void> {
    await this.#begun?.commit();
    const joined = this.#joined?.unit?.transaction;
    if (this.#end()) throw transactionEnded(joined!.definition.name);
  }

  async rollback(): Promise<void> {
    this.#joined?.unit?.forbidCommit(KYSELY_TRANSACTION);
    await this.#begun?.rollback();
    this.#end();
  }

  release(): void {
    this.#giveUp('release');
  }

  #execute(sql: string, parameters: readonly unknown[]): Promise<QueryResult<unknown>> {
    if (this.#begun) return this.#begun.execute(sql, parameters);
    const scope = this.#joined ?? this.#manager.scope;
    if (!scope?.unit) return this.#executeAlone(sql, parameters, scope);
    if (scope.outer && scope.unit.isActive && !/^\s*select\b/i.test(sql)) scope.unit.noteWrite(scope);
    return scope.unit.transaction.execute(sql, parameters);
  }

  async #executeAlone(sql: string, parameters: readonly unknown[], scope?: Scope): Promise<QueryResult<unknown>> {
    const { source, isSandboxed } = this.#manager;
    if (isSandboxed) return this.#executeInSandbox(sql, parameters);
    if (!isPlainQuery(sql) && (crossesTransaction(sql, source.dialect) || beginsImplicitly(sql, source.dialect)))
      throw controlStatementRefused();
    if (!this.#connection) {
      const read = source.tryRead(sql, parameters);
      if (read) return read;
      const acquired = this.#manager.acquire(scope);
      this.#connection = acquired instanceof Promise ? await acquired : acquired;
    }
    return await this.#connection.execute(sql, parameters);
  }

  /** Behind a savepoint, so that a failure spoils nothing else, just as it would not outside the sandbox. */
  async #executeInSandbox(sql: string, parameters: readonly unknown[]): Promise<QueryResult<unknown>> {
    const transaction = this.#manager.begin(LONE_STATEMENT);
    try {
      const result = await transaction.execute(sql, parameters);
      await transaction.commit();
      return result;
    } finally {
      await transaction.rollback();
    }
  }

  /** Returns whether it had joined a transaction that has since rolled back its writes. */
  #end(): boolean {
    const isUndone = this.#joined?.unit?.leave(this.#joined) ?? false;
    this.#begun = this.#joined = undefined;
    return isUndone;
  }

  #giveUp(how: 'release' | 'discard'): void {
    this.#connection?.[how]();
    this.#connection = undefined;
  }
}
