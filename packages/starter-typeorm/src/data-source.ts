import { type AnyKysely, DataSource as VernalDataSource } from '@vernal/starter-data';
import {
  DataSource,
  type DataSourceOptions,
  type EntityManager,
  getMetadataArgsStorage,
  type QueryRunner,
} from 'typeorm';
import { SharedEntityManager } from './entity-manager.js';
import { mysqlDriver, mysqlType } from './mysql.js';
import { postgresDriver } from './postgres.js';
import { sqliteDriver } from './sqlite.js';
import { refuseShiftedTimes } from './time-zone.js';
import { unsupported } from './unsupported.js';

export const USE_MIGRATIONS = 'remove it, and put the schema in SQL files in db/migration.';

const DRIVERS = { postgresql: postgresDriver, mysql: mysqlDriver, sqlite: sqliteDriver };
const SCHEMA_OPTIONS = ['synchronize', 'dropSchema', 'migrationsRun'];
const CONNECTION_OPTIONS = ['url', 'host', 'port', 'username', 'password', 'database', 'ssl', 'replication'];

/** TypeORM's options, without those for the connection and for changing the schema. */
export interface TypeOrmOptions extends Pick<
  DataSourceOptions,
  | 'entities'
  | 'subscribers'
  | 'namingStrategy'
  | 'entityPrefix'
  | 'entitySkipConstructor'
  | 'relationLoadStrategy'
  | 'invalidWhereValuesBehavior'
  | 'isolationLevel'
  | 'logging'
  | 'logger'
  | 'maxQueryExecutionTime'
  | 'cache'
> {
  /** For PostgreSQL. */
  readonly schema?: string;
  /** For MySQL: the zone of its `datetime` values. The process's own by default. */
  readonly timezone?: string;
  /** For MySQL. */
  readonly dateStrings?: boolean;
  /** For MySQL. */
  readonly bigNumberStrings?: boolean;
}

class SharedDataSource extends DataSource {
  override createEntityManager(queryRunner?: QueryRunner): EntityManager {
    return new SharedEntityManager(this, queryRunner);
  }
}

/**
 * A TypeORM `DataSource` on the data source of `db`, ready for use. Unless the options list them, its entities and
 * subscribers are all the decorated classes that the application has imported.
 */
export async function createTypeOrmDataSource(db: AnyKysely, options: TypeOrmOptions = {}): Promise<DataSource> {
  refuseOwnDatabase(options);
  const connections = VernalDataSource.of(db).getConnectionProvider<never>('TypeORM');
  const { dialect } = connections;
  const { tables, entitySubscribers } = getMetadataArgsStorage();
  const dataSource = new SharedDataSource({
    entities: tables.map(({ target }) => target).filter((target) => typeof target === 'function'),
    subscribers: entitySubscribers.map(({ target }) => target),
    ...options,
    ...(dialect === 'postgresql' && { type: 'postgres', installExtensions: false }),
    ...(dialect === 'mysql' && { type: await mysqlType(connections) }),
    // TypeORM asks for a file, and opens none.
    ...(dialect === 'sqlite' && { type: 'better-sqlite3', database: ':memory:' }),
  } as DataSourceOptions);
  dataSource.driver = DRIVERS[dialect](dataSource, connections);
  refuseShiftedTimes(await dataSource.initialize());
  return connections.cover(dataSource);
}

/** Options that were copied from another setup would otherwise be ignored, or would drop columns. */
function refuseOwnDatabase(options: TypeOrmOptions): void {
  const given = (names: readonly string[]): string | undefined => names.find((name) => Reflect.get(options, name));
  const [schemaOption, connectionOption] = [given(SCHEMA_OPTIONS), given(CONNECTION_OPTIONS)];
  if (schemaOption) throw unsupported(`option ${schemaOption}`, USE_MIGRATIONS);
  if (connectionOption) throw unsupported(`option ${connectionOption}`, 'remove it, and set spring.datasource.url.');
}
