import type { Logger } from '@vernal/core';
import type { CompiledQuery, QueryResult } from 'kysely';
import type { TransactionManager } from '../transactions/transaction-manager.js';
import { RoutingConnection } from './routing-connection.js';

/** Logs each statement and its time. The parameters are left out, since they are users' data. */
export class LoggingConnection extends RoutingConnection {
  readonly #logger: Logger;

  constructor(manager: TransactionManager, logger: Logger) {
    super(manager);
    this.#logger = logger;
  }

  override async executeQuery<R>(query: CompiledQuery): Promise<QueryResult<R>> {
    const start = performance.now();
    let failed = true;
    try {
      const result = await super.executeQuery<R>(query);
      failed = false;
      return result;
    } finally {
      this.#logger.debug(query.sql, { milliseconds: Number((performance.now() - start).toFixed(2)), failed });
    }
  }

  override streamQuery<R>(query: CompiledQuery, chunkSize?: number): AsyncIterableIterator<QueryResult<R>> {
    this.#logger.debug(query.sql, { streamed: true });
    return super.streamQuery(query, chunkSize);
  }
}
