import { Binder } from '@vernal/boot';
import {
  Autowired,
  type BeanFactory,
  Component,
  ContextCheck,
  Environment,
  ResourceLoader,
  type VernalError,
} from '@vernal/core';
import { Kysely } from 'kysely';
import { faultsOf } from '../faults.js';
import { findMigrations, type MigrationFile } from '../migrations/migration-files.js';
import { kyselyBeanName, primaryBeanName } from '../source/kysely-beans.js';
import { resolveLocations } from './locations.js';
import { namedDataSources } from './named-data-sources.js';
import { MigrationProperties, SqlInitProperties } from './properties.js';

/** Finds the migrations and scripts that the properties name, and their faults, with no database. */
@Component('vernal.databaseScripts')
export class DatabaseScripts extends ContextCheck {
  #migrationSettings: MigrationProperties | undefined;
  #initSettings: SqlInitProperties | undefined;

  constructor(
    @Autowired(Environment) private readonly environment: Environment,
    @Autowired(ResourceLoader) private readonly resourceLoader: ResourceLoader,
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
    return faultsOf([...checks, checkPrimary], (check) => check());
  }
}
