import type { Logger } from '@vernal/core';
import { DataSource, TransactionTemplate } from '@vernal/starter-data';
import type { Kysely } from 'kysely';
import { ProcessedMessages } from '../listening/processed-messages.js';

const LONGEST_SWEEP_INTERVAL = 60_000;
const SWEEP_BATCH = 1000;

interface Tables {
  vernal_amqp_processed: { queue: string; message_id: string; expires_at: number };
}

/** Keeps each id as a row of `vernal_amqp_processed`, and deletes the rows whose time has run out. */
export class DatabaseProcessedMessages extends ProcessedMessages {
  readonly #db: Kysely<Tables>;
  readonly #isMysql: boolean;
  readonly #transactions: TransactionTemplate;
  readonly #timer: NodeJS.Timeout;
  #sweep: Promise<void> | undefined;
  #isClosed = false;

  constructor(
    db: Kysely<unknown>,
    private readonly retention: number,
    logger: Logger,
  ) {
    super();
    const dataSource = DataSource.of(db);
    this.#db = dataSource.getKysely<Tables>().withoutPlugins();
    this.#isMysql = dataSource.dialect === 'mysql';
    this.#transactions = new TransactionTemplate(db);
    const sweep = (): void => {
      this.#sweep ??= this.#deleteExpired()
        .catch((error: unknown) => logger.warn('Cannot delete the expired ids of messages', { error }))
        .finally(() => (this.#sweep = undefined));
    };
    this.#timer = setInterval(sweep, Math.min(retention, LONGEST_SWEEP_INTERVAL)).unref();
  }

  /** The row comes first, so that a twin in another process waits on its key until this transaction has ended. */
  runOnce(queue: string, messageId: string, work: () => Promise<void>): Promise<boolean> {
    return this.#transactions.execute(async () => {
      const row = { queue, message_id: messageId, expires_at: Math.ceil(Date.now() + this.retention) };
      const insert = this.#db.insertInto('vernal_amqp_processed').values(row);
      const unlessKnown = this.#isMysql ? insert.ignore() : insert.onConflict((conflict) => conflict.doNothing());
      const { numInsertedOrUpdatedRows } = await unlessKnown.executeTakeFirstOrThrow();
      if (numInsertedOrUpdatedRows === 0n) return false;
      await work();
      return true;
    });
  }

  async destroy(): Promise<void> {
    this.#isClosed = true;
    clearInterval(this.#timer);
    await this.#sweep;
  }

  /** In batches, so that no statement holds its locks for long. */
  async #deleteExpired(): Promise<void> {
    const now = Date.now();
    for (let upTo = 0; upTo < now && !this.#isClosed;) {
      const last = await this.#db
        .selectFrom('vernal_amqp_processed')
        .select('expires_at')
        .where('expires_at', '<', now)
        .orderBy('expires_at')
        .limit(1)
        .offset(SWEEP_BATCH)
        .executeTakeFirst();
      upTo = Number(last?.expires_at ?? now);
      await this.#db.deleteFrom('vernal_amqp_processed').where('expires_at', '<=', upTo).execute();
    }
  }
}
