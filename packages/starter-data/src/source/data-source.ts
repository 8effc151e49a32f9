import type { BeanFactory, Logger } from '@vernal/core';
import { type DialectAdapter, Kysely, type KyselyPlugin, type LogConfig, sql } from 'kysely';
import type { ConnectionPool, PoolSettings } from '../drivers/connection.js';
import { MysqlPool } from '../drivers/mysql-pool.js';
import { PostgresPool } from '../drivers/postgres-pool.js';
import { SqlitePool } from '../drivers/sqlite-pool.js';
import type { DialectName } from '../sql/dialect.js';
import { TransactionManager } from '../transactions/transaction-manager.js';
import { ConnectionSource } from './connection-source.js';
import { dialectOf, foreignPool, routeThrough, unsupportedDialect } from './foreign-kysely.js';
import { routingDialect } from './routing-dialect.js';
import { type DatabaseLocation, describeLocation, IN_MEMORY_URL, parseUrl } from './url.js';

/** A `Kysely` of any schema. */
export type AnyKysely = Pick<Kysely<unknown>, 'getExecutor' | 'executeQuery' | 'destroy'>;

/** What `spring.datasource.*` sets, and Kysely's plugins. */
export interface DataSourceOptions {
  /** `sqlite:FILE`, `postgres://…`, `mysql://…` or their `jdbc:` spellings. SQLite in memory by default. */
  readonly url?: string;
  /** Takes the place of one in the URL. */
  readonly username?: string;
  /** Takes the place of one in the URL. */
  readonly password?: string;
  readonly pool?: Partial<PoolSettings>;
  readonly plugins?: readonly KyselyPlugin[];
  /** At debug level it gets each statement, without the parameters. */
  readonly logger?: Logger;
}

/** A transaction around everything that a data source does, for tests. */
export interface Sandbox {
  /** Undoes all of it, and puts the data source back to normal. */
  rollback(): Promise<void>;
}

export const DEFAULT_POOL: PoolSettings = { maxSize: 10, connectionTimeout: 10_000, idleTimeout: 600_000 };

/** By adapter, which a handle shares with all that are derived from it, as by `withSchema`. */
const dataSources = new WeakMap<DialectAdapter, DataSource>();
const routed = new WeakSet<object>();

/** One database: its connections, and the Kysely handle that follows the caller's transaction. */
export class DataSource {
  /** @internal */
  readonly transactions: TransactionManager;
  readonly #kysely: AnyKysely;
  /** @internal Whether the application built the handle itself. */
  readonly isForeign: boolean;

  /** Opens nothing until the first query. */
  constructor(options?: DataSourceOptions);
  /** @internal */
  constructor(options: undefined, foreign: AnyKysely);
  constructor(options: DataSourceOptions = {}, foreign?: AnyKysely) {
    const settings = withDefaults(options.pool);
    this.isForeign = foreign !== undefined;
    if (foreign) {
      const dialect = dialectOf(foreign);
      if (!dialect) throw unsupportedDialect(foreign);
      const description = { ...settings, dialect, location: `the application's own ${dialect} database` };
      this.transactions = new TransactionManager(new ConnectionSource(foreignPool(foreign, dialect), description));
      this.#kysely = foreign;
    } else {
      const location = parseUrl(options.url ?? IN_MEMORY_URL);
      const description = { ...settings, dialect: location.dialect, location: describeLocation(location) };
      this.transactions = new TransactionManager(
        new ConnectionSource(poolFor(location, options, settings), description),
      );
      const plugins = [...(options.plugins ?? [])];
      this.#kysely = new Kysely({ dialect: routingDialect(this.transactions), plugins, log: logTo(options.logger) });
    }
    dataSources.set(this.#kysely.getExecutor().adapter, this);
  }

  /** The data source behind a handle. A Kysely that the application built itself follows transactions from then on. */
  static of(db: AnyKysely): DataSource {
    const executor = db.getExecutor();
    const dataSource = dataSources.get(executor.adapter) ?? new DataSource(undefined, db);
    if (dataSource.isForeign && db instanceof Kysely && !db.isTransaction && !routed.has(executor)) {
      routed.add(executor);
      routeThrough(db, dataSource.transactions);
    }
    return dataSource;
  }

  /** The data source of every `Kysely` bean, once each, by the name of its bean. */
  static async allIn(beanFactory: BeanFactory): Promise<Map<string, DataSource>> {
    const all = new Map<string, DataSource>();
    for (const name of beanFactory.getBeanNamesForType(Kysely)) {
      const dataSource = DataSource.of(await beanFactory.getBeanAsync<AnyKysely>(name));
      if (![...all.values()].includes(dataSource)) all.set(name, dataSource);
    }
    return all;
  }

  get dialect(): DialectName {
    return this.transactions.source.dialect;
  }

  /** Where the database is, with no credentials, so that it is safe to print. */
  get location(): string {
    return this.transactions.source.location;
  }

  /** The one handle of this data source, typed as the caller says. */
  getKysely<Schema>(): Kysely<Schema> {
    return this.#kysely as Kysely<Schema>;
  }

  /** Resolves if the database answers. */
  async ping(): Promise<void> {
    await sql`select 1`.execute(this.#kysely);
  }

  /**
   * Until `rollback()`, every query runs in one transaction, whichever request or timer it comes from. The application's
   * own transactions become savepoints, so they still commit, roll back and run their listeners.
   */
  openSandbox(): Sandbox {
    return { rollback: this.transactions.openSandbox() };
  }

  /** Closes every connection. Transactions that are still open roll back. */
  close(): Promise<void> {
    return this.transactions.source.close();
  }
}

function withDefaults({
  maxSize = DEFAULT_POOL.maxSize,
  connectionTimeout = DEFAULT_POOL.connectionTimeout,
  idleTimeout = DEFAULT_POOL.idleTimeout,
}: Partial<PoolSettings> = {}): PoolSettings {
  return { maxSize, connectionTimeout, idleTimeout };
}

function poolFor(location: DatabaseLocation, options: DataSourceOptions, settings: PoolSettings): ConnectionPool {
  if (location.dialect === 'sqlite') return new SqlitePool(location);
  const username = options.username || location.username;
  const password = options.password || location.password;
  const Pool = location.dialect === 'postgresql' ? PostgresPool : MysqlPool;
  return new Pool({ ...location, username, password }, settings);
}

function logTo(logger: Logger | undefined): LogConfig | undefined {
  if (!logger?.isEnabled('debug')) return undefined;
  return ({ query, queryDurationMillis, level }) =>
    logger.debug(query.sql, { milliseconds: Number(queryDurationMillis.toFixed(2)), failed: level === 'error' });
}
