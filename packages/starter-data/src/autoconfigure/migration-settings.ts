import { Binder } from '@vernal/boot';
import { type BeanFactory, type Environment, VernalError } from '@vernal/core';
import { Kysely } from 'kysely';
import { faultsOf } from '../faults.js';
import { compareVersions, type MigrationFile, normalizeVersion } from '../migrations/migration-files.js';
import type { MigrationSettings } from '../migrations/series.js';
import type { DataSourceOptions } from '../source/data-source.js';
import { primaryBeanName } from '../source/kysely-beans.js';
import type { DialectName } from '../sql/dialect.js';
import { parseUrl } from '../url/url.js';
import { DataSourceProperties, type NamedDataSourcesProperties } from './data-source-properties.js';
import { takesProperties } from './missing-url.js';
import { namedDataSources } from './named-data-sources.js';
import type { MigrationProperties } from './properties.js';

/** Versions and schemas belong to one database, so another data source takes neither. */
export function settingsFor(
  properties: MigrationProperties,
  isPrimary: boolean,
  named: NamedDataSourcesProperties[string] | undefined,
): MigrationSettings {
  const { table, outOfOrder, lockTimeout, createSchemas, placeholderReplacement } = properties;
  return {
    table,
    outOfOrder,
    lockTimeout,
    baselineOnMigrate: named?.baselineOnMigrate ?? properties.baselineOnMigrate,
    createSchemas,
    baselineVersion: normalizeVersion(named?.baselineVersion ?? properties.baselineVersion),
    placeholders: placeholderReplacement ? properties.placeholders : undefined,
    target: isPrimary ? targetOf(properties) : 'latest',
    schemas: isPrimary ? schemasOf(properties) : [],
  };
}

/** A key that is set, and that applies to the primary data source alone. */
export function primaryOnlyKey(properties: MigrationProperties): string | undefined {
  const { enabled, url, user } = properties;
  const isSet = { target: targetOf(properties) !== 'latest', schemas: schemasOf(properties).length > 0, url, user };
  const [key] = Object.entries(isSet).find(([, value]) => value) ?? [];
  return enabled && key ? `spring.flyway.${key}` : undefined;
}

/** Checks the settings against the primary data source. `dialect` is undefined while it is not known. */
export function checkSettings(
  properties: MigrationProperties,
  dialect: DialectName | undefined,
  files: readonly MigrationFile[],
): void {
  const own = properties.url ? parseUrl(properties.url, 'spring.flyway.url').dialect : dialect;
  if (dialect === undefined) return;
  if (own !== dialect) {
    throw invalid(
      `spring.flyway.url names a ${own} database, and the application's is ${dialect}`,
      'make it another address of the database in spring.datasource.url, or leave it out.',
    );
  }
  if (dialect === 'sqlite' && schemasOf(properties).some((schema) => schema !== 'main'))
    throw invalid('SQLite has no schemas', 'leave out spring.flyway.schemas and spring.flyway.default-schema.');
  const target = targetOf(properties);
  if (/^\d/.test(target) && !files.some(({ version }) => version && compareVersions(version, target) === 0))
    throw invalid(`spring.flyway.target is ${target}, and no migration has that version`, 'name one that exists.');
}

/** How to connect for migrating, if `spring.flyway` says anything of that. What it leaves out is the data source's. */
export function connectionForMigrations(
  { url, user, password }: MigrationProperties,
  environment: Environment,
  beanName: string,
): DataSourceOptions | undefined {
  if (!url && !user && !password) return undefined;
  const base = configuredOptions(environment, beanName);
  const address = url || base.url;
  if (!address) throw invalid('spring.flyway.user and password have no URL to go with', 'set spring.flyway.url.');
  const own = url ? credentialsIn(url) : {};
  const inherited = base.url ? credentialsIn(base.url) : {};
  const baseUser = base.username || inherited.username;
  const username = user || own.username || baseUser;
  // One user's password is never tried for another.
  const basePassword = username === baseUser ? base.password || inherited.password : undefined;
  return { url: address, username, password: password || own.password || basePassword, pool: base.pool };
}

/** The kind of database behind a `Kysely` bean, where its properties tell. */
export function configuredDialect(
  beanFactory: BeanFactory,
  environment: Environment,
  beanName: string,
): DialectName | undefined {
  const isDefault = beanName === primaryBeanName(beanFactory, Kysely) && takesProperties(beanFactory);
  const url =
    namedDataSources(environment)[beanName]?.url ?? (isDefault && environment.getProperty('spring.datasource.url'));
  // A malformed URL is the data source's fault to report.
  return url && faultsOf([url], parseUrl).length === 0 ? parseUrl(url).dialect : undefined;
}

function configuredOptions(environment: Environment, beanName: string): DataSourceOptions {
  return (
    namedDataSources(environment)[beanName] ??
    new Binder(environment).bind(DataSourceProperties.prefix, DataSourceProperties.schema)
  );
}

function credentialsIn(url: string): { username?: string | undefined; password?: string | undefined } {
  const location = parseUrl(url);
  return location.dialect === 'sqlite' ? {} : location;
}

function targetOf({ target }: MigrationProperties): string {
  return /^\d/.test(target) ? normalizeVersion(target) : target || 'latest';
}

function schemasOf({ defaultSchema, schemas }: MigrationProperties): string[] {
  return [...new Set(defaultSchema ? [defaultSchema, ...schemas] : schemas)];
}

function invalid(problem: string, fix: string): VernalError {
  return new VernalError(`${problem}.`, { code: 'VERNAL_INVALID_MIGRATION_SETTING', fix });
}
