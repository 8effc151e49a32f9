import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { Autowired, BeanFactory, BeanPostProcessor, Component, Environment, ResourceLoader, Role } from '@vernal/core';
import type { DataSource } from '../source/data-source.js';
import { DataSourceProperties } from './data-source-properties.js';
import { DatabaseScripts, isEmpty } from './database-scripts.js';
import { takesUnsetUrl } from './missing-url.js';

const FILE = 'classpath:data/application.db';

/**
 * An application with migrations means to keep its rows, so with no URL it gets a file. The URL goes into the
 * properties, so that a `DataSource` which the application makes from them has it too.
 */
@Component('vernal.defaultDatabase')
@Role('infrastructure')
export class DefaultDatabase extends BeanPostProcessor {
  #newFile: string | undefined;

  constructor(
    @Autowired(DatabaseScripts) private readonly scripts: DatabaseScripts,
    @Autowired(BeanFactory) private readonly beanFactory: BeanFactory,
    @Autowired(Environment) private readonly environment: Environment,
    @Autowired(ResourceLoader) private readonly resourceLoader: ResourceLoader,
  ) {
    super();
  }

  override postProcessAfterInitialization(bean: unknown): unknown {
    if (!(bean instanceof DataSourceProperties) || !takesUnsetUrl(this.beanFactory, this.environment)) return undefined;
    if (isEmpty(this.scripts.migrations('', true, 'sqlite'))) return undefined;
    const file = this.resourceLoader.resolvePath(FILE);
    if (!existsSync(file)) this.#newFile = file;
    const url = `sqlite:${pathToFileURL(file).href}`;
    return Object.freeze(Object.assign(Object.create(Object.getPrototypeOf(bean) as object) as object, bean, { url }));
  }

  /** Whether this start has created the data source's file, which is then as empty as a database in memory. */
  isNew({ location }: DataSource): boolean {
    return this.#newFile !== undefined && location === `sqlite:${this.#newFile}`;
  }
}
