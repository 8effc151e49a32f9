import { token, type Token } from '@vernal/core';
import { type AnyKysely, type ConnectionProvider, DataSource, type Isolation } from '@vernal/starter-data';
import {
  createTableRelationsHelpers,
  DefaultLogger,
  type DrizzleConfig,
  extractTablesRelationalConfig,
} from 'drizzle-orm';
import type { Binding, Settings } from './binding.js';
import { hidingParameters } from './hide-parameters.js';

/**
 * The application's Drizzle database, whose queries join `@Transactional()`.
 * ```ts
 * constructor(@Autowired(Drizzle) private readonly db: NodePgDatabase) {}
 * ```
 */
export const Drizzle: Token<object> = token<object>('Drizzle');

/** What Drizzle's own `drizzle()` takes, without the connection. */
export interface DrizzleOptions extends DrizzleConfig<Record<string, unknown>> {
  /** For MySQL. `planetscale` makes relational queries without lateral joins. */
  readonly mode?: 'default' | 'planetscale';
}

interface TransactionConfig {
  readonly isolationLevel?: string;
  readonly accessMode?: string;
}

/** Each loads its part of Drizzle, and with it its driver. */
const BINDINGS = {
  postgresql: () => import('./postgres.js'),
  mysql: () => import('./mysql.js'),
  sqlite: () => import('./sqlite.js'),
};

/** A Drizzle database on the data source of `db`. It is typed as the caller says. */
export async function createDrizzle<Database extends object = object>(
  db: AnyKysely,
  options: DrizzleOptions = {},
): Promise<Database> {
  const connections = DataSource.of(db).getConnectionProvider<never>('Drizzle');
  const { bind } = await BINDINGS[connections.dialect]();
  const binding: Binding = bind(settingsOf(options));
  const database = binding.database(sessionOn(connections, binding).session);
  if (options.cache) Object.assign(database, { $cache: { invalidate: options.cache.onMutate.bind(options.cache) } });
  return connections.cover(database) as Database;
}

/** Drizzle would send `begin` and `savepoint` itself, so its sessions and transactions get another `transaction()`. */
function sessionOn(
  connections: ConnectionProvider<never>,
  binding: Binding,
): { session: object; transaction: unknown } {
  const transaction = (callback: (tx: object) => unknown, config: TransactionConfig = {}): Promise<unknown> =>
    connections.transaction(
      (inner) => {
        const nested = sessionOn(inner, binding);
        return callback(Object.assign(binding.transaction(nested.session), { transaction: nested.transaction }));
      },
      {
        isolation: config.isolationLevel?.replace(' ', '_').toUpperCase() as Isolation | undefined,
        readOnly: config.accessMode === 'read only',
      },
    );
  const session = hidingParameters(binding.session(connections), binding.senders);
  return { session: Object.assign(session, { transaction }), transaction };
}

function settingsOf({ schema, casing, logger, cache, mode = 'default' }: DrizzleOptions): Settings {
  const relations = schema && extractTablesRelationalConfig(schema, createTableRelationsHelpers);
  return {
    schema: relations && { fullSchema: schema, schema: relations.tables, tableNamesMap: relations.tableNamesMap },
    casing,
    logger: logger === true ? new DefaultLogger() : logger || undefined,
    cache,
    mode,
  };
}
