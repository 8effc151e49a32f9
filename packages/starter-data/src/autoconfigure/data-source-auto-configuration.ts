import {
  AutoConfiguration,
  ConditionalOnBean,
  ConditionalOnMissingBean,
  EnableConfigurationProperties,
} from '@vernal/boot';
import {
  Autowired,
  Bean,
  type BeanFactory,
  Component,
  Condition,
  Conditional,
  type ConditionContext,
  ContextCheck,
  Environment,
  Import,
  Logger,
  Primary,
  Role,
  type VernalError,
} from '@vernal/core';
import { Kysely } from 'kysely';
import { hasAnyDriver, missingDriver, NO_DRIVER } from '../drivers/load-driver.js';
import { faultsOf } from '../faults.js';
import { DataSource, type DataSourceOptions } from '../source/data-source.js';
import { IN_MEMORY_URL, parseUrl } from '../url/url.js';
import { CommonJsKysely } from './commonjs-kysely.js';
import { missingUrl, takesUnsetUrl } from './missing-url.js';
import { AutoConfiguredKysely, NamedDataSourceRegistrar, namedDataSources } from './named-data-sources.js';
import { openDataSource } from './open-data-source.js';
import { DataSourceProperties, NamedDataSourcesProperties } from './data-source-properties.js';

/** Unlike `onClass`, this lets a URL through, so that its missing driver is an error that names the right package. */
class OnUrlOrDriver extends Condition {
  matches({ environment }: ConditionContext): { match: boolean; message: string } {
    const match = environment.containsProperty('spring.datasource.url') || hasAnyDriver();
    return { match, message: match ? 'a URL is set or a database driver is installed' : NO_DRIVER };
  }
}

/** An application that has only named data sources gets no extra one in memory. */
class OnDefaultDataSource extends Condition {
  matches({ environment }: ConditionContext): { match: boolean; message: string } {
    if (environment.containsProperty('spring.datasource.url'))
      return { match: true, message: 'spring.datasource.url is set' };
    const match = Object.keys(namedDataSources(environment)).length === 0;
    return { match, message: `spring.datasource.url is not set, and spring.datasources ${match ? 'is empty' : 'is'}` };
  }
}

/** Finds a missing or malformed URL, or a missing driver, before anything is opened. */
@Component('vernal.dataSourceCheck')
@Role('infrastructure')
class DataSourceCheck extends ContextCheck {
  constructor(
    @Autowired(Environment) private readonly environment: Environment,
    @Autowired(Logger) private readonly logger: Logger,
  ) {
    super();
  }

  check(beanFactory: BeanFactory): VernalError[] {
    if (beanFactory.getBeanNamesForType(Kysely).length === 0 && !hasAnyDriver())
      this.logger.warn(`There is no data source and no migration will run, because ${NO_DRIVER}`);
    const sources = new Map<string, DataSourceOptions>(
      Object.entries(namedDataSources(this.environment)).map(([name, options]) => [
        `spring.datasources.${name}`,
        options,
      ]),
    );
    const isInUse = beanFactory
      .getBeanNamesForType(DataSource)
      .some(
        (name) => beanFactory.getBeanDefinition(name).factoryMethod?.declaringClass === DataSourceAutoConfiguration,
      );
    const unset = takesUnsetUrl(beanFactory, this.environment) ? missingUrl(this.environment) : undefined;
    if (isInUse && !unset) sources.set(DataSourceProperties.prefix, this.#defaultOptions());
    const faults = faultsOf(sources, ([prefix, { url, pool }]) => {
      const key = `${prefix}.url`;
      const { dialect } = parseUrl(url ?? IN_MEMORY_URL, key, pool?.dataSourceProperties);
      const fault = missingDriver(dialect, url === undefined ? key : undefined);
      if (fault) throw fault;
    });
    return unset ? [unset, ...faults] : faults;
  }

  #defaultOptions(): DataSourceOptions {
    try {
      return new DataSourceProperties(this.environment);
    } catch {
      // The check of all properties reports those that do not bind.
      return { url: this.environment.getProperty('spring.datasource.url') };
    }
  }
}

/** Defines the `Kysely` bean from `spring.datasource`, and one more for each entry of `spring.datasources`. */
@AutoConfiguration()
@EnableConfigurationProperties(DataSourceProperties, NamedDataSourcesProperties)
@Import(NamedDataSourceRegistrar, DataSourceCheck, CommonJsKysely)
export class DataSourceAutoConfiguration {
  /** @internal */
  @Bean(DataSource)
  @Conditional(OnUrlOrDriver, OnDefaultDataSource)
  @ConditionalOnMissingBean({ type: [DataSource, Kysely], ignored: AutoConfiguredKysely })
  dataSource(properties: DataSourceProperties, logger: Logger): Promise<DataSource> {
    return openDataSource(properties, logger.named('DataSource'));
  }

  /** @internal */
  @Bean({ provides: [AutoConfiguredKysely], destroyMethod: '' })
  @Primary()
  @Conditional(OnUrlOrDriver)
  @ConditionalOnBean(DataSource)
  @ConditionalOnMissingBean({ ignored: AutoConfiguredKysely })
  kysely(dataSource: DataSource, logger: Logger): Kysely<unknown> {
    dataSource.logger ??= logger.named('sql');
    return dataSource.getKysely();
  }
}
