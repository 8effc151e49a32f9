import type { ConnectionProvider } from '@vernal/starter-data';
import type { Casing, Logger, RelationalSchemaConfig, TablesRelationalConfig } from 'drizzle-orm';
import type { Cache } from 'drizzle-orm/cache/core';

/** The options, in the form that Drizzle's classes take. */
export interface Settings {
  readonly schema: RelationalSchemaConfig<TablesRelationalConfig> | undefined;
  readonly casing: Casing | undefined;
  readonly logger: Logger | undefined;
  readonly cache: Cache | undefined;
  readonly mode: 'default' | 'planetscale';
}

/** Makes Drizzle's objects for one kind of database. */
export interface Binding<Driver = never, Session extends object = object> {
  /** The methods by which a prepared query is sent. */
  readonly senders: readonly string[];
  session(connections: ConnectionProvider<Driver>): Session;
  database(session: Session): object;
  transaction(session: Session): object;
}
