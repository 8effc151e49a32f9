import { existsSync } from 'node:fs';
import { Binder } from '@vernal/boot';
import {
  Autowired,
  BeanFactory,
  Component,
  ContextCheck,
  Environment,
  Logger,
  ResourceLoader,
  Role,
  type VernalError,
} from '@vernal/core';
import { Kysely } from 'kysely';
import { faultsOf } from '../faults.js';
import { findMigrations, holdsMigrations } from '../migrations/migration-files.js';
import type { MigrationFiles } from '../migrations/series.js';
import { kyselyBeanName, primaryBeanName } from '../source/kysely-beans.js';
import { forVendor, resolveLocations } from './locations.js';
import { checkSettings, configuredDialect, connectionForMigrations, primaryOnlyKey } from './migration-settings.js';
import { namedDataSources } from './named-data-sources.js';
import { DEFAULT_MIGRATIONS, MigrationProperties, SqlInitProperties } from './properties.js';
import { starterFolders, starterMigrations } from './starter-migrations.js';

/** Where the habits of Spring and of other tools put migrations. */
const LIKELY_FOLDERS = ['db/migrations', 'db', 'migrations', 'src/db/migration', 'src/main/resources/db/migration'];

/** Finds the migrations and scripts that the properties name, and their faults, with no database. */
@Component('vernal.databaseScripts')
@Role('infrastructure')
export class DatabaseScripts extends ContextCheck {
  #migrationSettings: MigrationProperties | undefined;
  #initSettings: SqlInitProperties | undefined;

  constructor(
    @Autowired(Environment) private readonly environment: Environment,
    @Autowired(ResourceLoader) private readonly resourceLoader: ResourceLoader,
    @Autowired(BeanFactory) private readonly beanFactory: BeanFactory,
    @Autowired(Logger) private readonly logger: Logger,
  ) {
    super();
  }

  get migrationSettings(): MigrationProperties {
    return (this.#migrationSettings ??= new Binder(this.environment).bind(
      MigrationProperties.prefix,
      MigrationProperties.schema,
    ));
  }

  get initSettings(): SqlInitProperties {
    return (this.#initSettings ??= new Binder(this.environment).bind(
      SqlInitProperties.prefix,
      SqlInitProperties.schema,
    ));
  }

  /** With no `vendor`, locations that depend on it are left out. */
  migrations(beanName: string, isPrimary: boolean, vendor: string | undefined): MigrationFiles {
    const { enabled, locations } = this.migrationSettings;
    if (!enabled) return { application: [], starters: new Map() };
    const own = namedDataSources(this.environment)[beanName]?.migrations;
    const key = own ? `spring.datasources.${beanName}.migrations` : 'spring.flyway.locations';
    const chosen = (own ?? (isPrimary ? locations : [])).flatMap((location) => forVendor(location, vendor));
    const folders = resolveLocations(this.resourceLoader, key, chosen, 'folder');
    return {
      application: findMigrations(folders, starterFolders(this.resourceLoader)),
      starters: isPrimary ? starterMigrations(this.resourceLoader, this.beanFactory, vendor) : new Map(),
    };
  }

  initScripts(): string[] {
    const { mode, platform, schemaLocations, dataLocations } = this.initSettings;
    return Object.entries(mode === 'never' ? {} : { schema: schemaLocations, data: dataLocations }).flatMap(
      ([kind, given]) => {
        const locations = given ?? [`optional:classpath:${kind}-${platform}.sql`, `optional:classpath:${kind}.sql`];
        return resolveLocations(this.resourceLoader, `spring.sql.init.${kind}-locations`, locations, 'file');
      },
    );
  }

  check(beanFactory: BeanFactory): VernalError[] {
    const primary = primaryBeanName(beanFactory, Kysely);
    const checks = beanFactory.getBeanNamesForType(Kysely).map((name) => () => {
      const dialect = configuredDialect(beanFactory, this.environment, name);
      const files = this.migrations(name, name === primary, dialect);
      if (name !== primary || isEmpty(files)) return;
      checkSettings(this.migrationSettings, dialect, files.application);
      connectionForMigrations(this.migrationSettings, this.environment, name);
    });
    const checkPrimary = (): void => {
      const scripts = this.initScripts();
      if (primary !== undefined) return;
      const { application, starters } = this.migrations('', true, undefined);
      const hasOwn = Object.values(namedDataSources(this.environment)).some(({ migrations }) => migrations);
      const user =
        primaryOnlyKey(this.migrationSettings) ??
        (starters.size > 0 && `Running the migrations of ${[...starters.keys()].join(', ')}`);
      if (user) kyselyBeanName(beanFactory, undefined, user);
      if (scripts.length + application.length > 0 && !hasOwn)
        kyselyBeanName(beanFactory, undefined, 'Running the migrations and SQL scripts');
    };
    return faultsOf([...checks, checkPrimary, () => this.#warnOfMisplacedMigrations()], (check) => check());
  }

  /** The default folder is optional, so without this the first sign of a misnamed one is a missing table. */
  #warnOfMisplacedMigrations(): void {
    const { enabled, locations } = this.migrationSettings;
    if (!enabled || locations.join() !== DEFAULT_MIGRATIONS) return;
    if (Object.values(namedDataSources(this.environment)).some(({ migrations }) => migrations)) return;
    const pathOf = (folder: string): string => this.resourceLoader.resolvePath(`classpath:${folder}`);
    if (existsSync(pathOf('db/migration'))) return;
    const folder = LIKELY_FOLDERS.find((each) => holdsMigrations(pathOf(each)));
    if (folder === undefined) return;
    this.logger.warn(
      `The migrations in ${folder} do not run. Move them to db/migration, beside package.json, or set spring.flyway.locations=classpath:${folder}.`,
    );
  }
}

export function isEmpty({ application, starters }: MigrationFiles): boolean {
  return application.length + starters.size === 0;
}
