import {
  type CompiledQuery,
  type DatabaseConnection,
  type OperationNode,
  QueryNode,
  type QueryResult,
  SelectQueryNode,
  type TransactionSettings,
} from 'kysely';
import type { Connection, StreamConnection } from '../drivers/connection.js';
import { readStream } from '../drivers/read-stream.js';
import { beginsImplicitly, crossesTransaction, isPlainQuery, runsProgram } from '../sql/statement-kind.js';
import { type Isolation, TransactionDefinition } from '../transactions/definition.js';
import { controlStatementRefused, transactionEnded } from '../transactions/errors.js';
import { KyselyTransaction } from '../transactions/followed-transaction.js';
import { type Scope, scopes } from '../transactions/scope.js';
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
  #manual: KyselyTransaction | undefined;

  constructor(manager: TransactionManager) {
    this.#manager = manager;
  }

  executeQuery<R>({ sql, parameters }: CompiledQuery): Promise<QueryResult<R>> {
    return this.#execute(sql, parameters) as Promise<QueryResult<R>>;
  }

  async *streamQuery<R>(
    { query, sql, parameters }: CompiledQuery,
    chunkSize = 100,
  ): AsyncIterableIterator<QueryResult<R>> {
    if (!Number.isInteger(chunkSize) || chunkSize < 1) throw new RangeError('chunkSize must be a positive integer.');
    const wasKept = this.#connection !== undefined;
    const connection = writes(query) ? undefined : await this.#connectionForStream(sql);
    if (connection) {
      const rows = readStream(connection, { sql, parameters, chunkSize }, this.#manager.source.streamTimeout);
      for await (const row of rows) yield { rows: [row as R] };
      return;
    }
    const all = await this.#execute(sql, parameters);
    // The loop that reads the rows may need the connection.
    if (!wasKept) this.release();
    yield all as QueryResult<R>;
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
    this.#begun = kept
      ? new Transaction(source, definition, () => ({
          execute: (sql, parameters) => kept.execute(sql, parameters),
          release: () => {},
          discard: () => this.#giveUp('discard'),
        }))
      : this.#manager.begin(definition);
    if (!scopes.peek()?.kysely?.attach(this.#begun)) this.#manual = KyselyTransaction.manual(this.#begun);
  }

  async commit(): Promise<void> {
    try {
      await this.#begun?.commit();
    } finally {
      await this.#endManual();
    }
    const joined = this.#joined?.unit?.transaction;
    if (this.#end()) throw transactionEnded(joined!.definition.name);
  }

  async rollback(): Promise<void> {
    this.#joined?.unit?.forbidCommit(KYSELY_TRANSACTION);
    await this.#begun?.rollback();
    await this.#endManual();
    this.#end();
  }

  release(): void {
    this.#giveUp('release');
  }

  /** Gives nothing if the rows must be read all at once. */
  async #connectionForStream(sql: string): Promise<StreamConnection | undefined> {
    const { scope, isSandboxed, source } = this.#manager;
    // A transaction has one connection, which an open stream would keep from the queries of the loop that reads it.
    if (this.#begun || this.#joined || scope?.unit || isSandboxed) return undefined;
    if (!this.#connection) return source.acquireForStream(sql);
    // Inside db.connection(), the query may rest on what earlier ones did to their session.
    const { stream } = this.#connection;
    const discard = (): void => this.#giveUp('discard');
    return stream && { stream, release: () => {}, abandon: () => {}, discard };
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
    const isPlain = isPlainQuery(sql);
    if (!isPlain && (crossesTransaction(sql, source.dialect) || beginsImplicitly(sql, source.dialect)))
      throw controlStatementRefused();
    if (!this.#connection) {
      const read = source.tryRead(sql, parameters);
      if (read) return read;
      const acquired = this.#manager.acquire(scope);
      this.#connection = acquired instanceof Promise ? await acquired : acquired;
    }
    if (!isPlain && runsProgram(sql, source.dialect)) return this.#executeProgram(this.#connection, sql, parameters);
    return await this.#connection.execute(sql, parameters);
  }

  /** A transaction that the program left open would take in the writes of the connection's later users, and lose them. */
  async #executeProgram(
    connection: Connection,
    sql: string,
    parameters: readonly unknown[],
  ): Promise<QueryResult<unknown>> {
    const end = async (statement: 'commit' | 'rollback'): Promise<void> => {
      await connection.execute(statement);
      await connection.execute('set autocommit = 1');
    };
    try {
      const result = await connection.execute(sql, parameters);
      await end('commit');
      return result;
    } catch (error) {
      await end('rollback').catch(() => this.#giveUp('discard'));
      throw error;
    }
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

  #endManual(): Promise<void> | undefined {
    const manual = this.#manual;
    this.#manual = undefined;
    return manual?.end('unknown');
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

/** A cursor takes only a query that reads, and a write must not depend on how many of its rows are asked for. */
function writes(query: OperationNode): boolean {
  if (SelectQueryNode.is(query)) return query.with?.expressions.some(({ expression }) => writes(expression)) ?? false;
  return QueryNode.is(query);
}
