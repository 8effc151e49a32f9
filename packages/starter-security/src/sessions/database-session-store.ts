import { type Logger, VernalError } from '@vernal/core';
import type { Kysely } from 'kysely';
import { SESSION_VERSION } from './session-format.js';
import { SessionStore, type StoredSession } from './session-store.js';

export interface SessionTables {
  readonly vernal_session: { session_key: string; version: number; expires_at: number; data: string };
}

const SWEEP_INTERVAL = 60_000;
/** Small batches keep locks short, and a backlog is worked off over several sweeps. */
const BATCH_SIZE = 500;
const MAX_BATCHES = 20;

/** Keeps each session as a row of `vernal_session`, and deletes expired rows while the application runs. */
export class DatabaseSessionStore extends SessionStore {
  readonly #database: Kysely<SessionTables>;
  readonly #logger: Logger;
  #timer: NodeJS.Timeout | undefined;
  #sweep: Promise<void> | undefined;

  constructor(database: Kysely<SessionTables>, logger: Logger) {
    super();
    this.#database = database.withoutPlugins();
    this.#logger = logger;
  }

  async afterPropertiesSet(): Promise<void> {
    try {
      await this.find('');
    } catch (cause) {
      throw new VernalError(
        'Sessions cannot be kept in the database, because the table vernal_session cannot be read.',
        {
          code: 'VERNAL_NO_SESSION_STORE',
          fix: 'let the migrations run, or create the table with the script in db/migration of @vernal/starter-security.',
          cause,
        },
      );
    }
    this.#timer = setInterval(() => void (this.#sweep ??= this.#sweepQuietly()), SWEEP_INTERVAL).unref();
  }

  async close(): Promise<void> {
    clearInterval(this.#timer);
    this.#timer = undefined;
    await this.#sweep;
  }

  async create(key: string, { data, expiresAt }: StoredSession): Promise<void> {
    const row = { session_key: key, version: SESSION_VERSION, expires_at: expiresAt, data };
    await this.#database.insertInto('vernal_session').values(row).execute();
  }

  async find(key: string): Promise<StoredSession | undefined> {
    const query = this.#database.selectFrom('vernal_session').select(['data', 'expires_at']);
    const row = await query.where('session_key', '=', key).executeTakeFirst();
    // Some drivers give a bigint as text.
    return row && { data: row.data, expiresAt: Number(row.expires_at) };
  }

  async extend(key: string, expiresAt: number): Promise<void> {
    const query = this.#database.updateTable('vernal_session').set({ expires_at: expiresAt });
    await query.where('session_key', '=', key).execute();
  }

  async delete(key: string): Promise<void> {
    await this.#database.deleteFrom('vernal_session').where('session_key', '=', key).execute();
  }

  async #sweepQuietly(): Promise<void> {
    try {
      for (let batch = 0; batch < MAX_BATCHES; batch++) if (!this.#timer || !(await this.#deleteBatch())) break;
    } catch (error) {
      this.#logger.warn('Expired sessions could not be deleted. The next try is in a minute.', { error });
    }
    this.#sweep = undefined;
  }

  /** Says whether more may be left. It takes two statements, because the databases have no `limit` on a delete in common. */
  async #deleteBatch(): Promise<boolean> {
    const now = Date.now();
    const expired = this.#database.selectFrom('vernal_session').select('session_key').where('expires_at', '<=', now);
    const keys = (await expired.limit(BATCH_SIZE).execute()).map((row) => row.session_key);
    if (keys.length === 0) return false;
    const deletion = this.#database.deleteFrom('vernal_session').where('session_key', 'in', keys);
    await deletion.where('expires_at', '<=', now).execute();
    return keys.length === BATCH_SIZE;
  }
}
