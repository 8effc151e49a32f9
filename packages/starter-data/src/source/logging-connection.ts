import type { Logger } from '@vernal/core';
import type { CompiledQuery, QueryResult } from 'kysely';
import type { SqlCoordinator } from '../transactions/sql-coordinator.js';
import { RoutingConnection } from './routing-connection.js';

/** Logs a statement and its time. The parameters are left out, since they are users' data. */
export async function logged<T>(logger: Logger, sql: string, run: () => Promise<T>): Promise<T> {
  const start = performance.now();
  let failed = true;
  try {
    const result = await run();
    failed = false;
    return result;
  } finally {
    logger.debug(sql, { milliseconds: Number((performance.now() - start).toFixed(2)), failed });
  }
}

export class LoggingConnection extends RoutingConnection {
  readonly #logger: Logger;

  constructor(manager: SqlCoordinator, logger: Logger) {
    super(manager);
    this.#logger = logger;
  }

  override executeQuery<R>(query: CompiledQuery): Promise<QueryResult<R>> {
    return logged(this.#logger, query.sql, () => super.executeQuery<R>(query));
  }

  override streamQuery<R>(query: CompiledQuery, chunkSize?: number): AsyncIterableIterator<QueryResult<R>> {
    this.#logger.debug(query.sql, { streamed: true });
    return super.streamQuery(query, chunkSize);
  }
}
