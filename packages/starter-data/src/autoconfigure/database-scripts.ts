import { existsSync } from 'node:fs';
import { Binder } from '@vernal/boot';
import {
  Autowired,
  type BeanFactory,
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
import { findMigrations, holdsMigrations, type MigrationFile } from '../migrations/migration-files.js';
import { kyselyBeanName, primaryBeanName } from '../source/kysely-beans.js';
import { resolveLocations } from './locations.js';
import { namedDataSources } from './named-data-sources.js';
import { DEFAULT_MIGRATIONS, MigrationProperties, SqlInitProperties } from './properties.js';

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
  migrations(beanName: string, isPrimary: boolean, vendor: string | undefined): MigrationFile[] {
    const { enabled, locations } = this.migrationSettings;
    const own = namedDataSources(this.environment)[beanName]?.migrations;
    const key = own ? `spring.datasources.${beanName}.migrations` : 'spring.flyway.locations';
    const chosen = (enabled ? (own ?? (isPrimary ? locations : [])) : []).flatMap((location) =>
      vendor === undefined && location.includes('{vendor}') ? [] : location.replaceAll('{vendor}', vendor!),
    );
    return findMigrations(resolveLocations(this.resourceLoader, key, chosen, 'folder'));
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
    const names = beanFactory.getBeanNamesForType(Kysely);
    const primary = primaryBeanName(beanFactory, Kysely);
    const checks = names.map((name) => () => this.migrations(name, name === primary, undefined));
    const checkPrimary = (): void => {
      const files =
        this.initScripts().length + (primary === undefined ? this.migrations('', true, undefined).length : 0);
      const hasOwn = Object.values(namedDataSources(this.environment)).some(({ migrations }) => migrations);
      if (files > 0 && !hasOwn) kyselyBeanName(beanFactory, undefined, 'Running the migrations and SQL scripts');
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
