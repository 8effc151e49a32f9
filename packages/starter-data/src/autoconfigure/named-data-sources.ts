import { Binder } from '@vernal/boot';
import {
  type AnnotationMetadata,
  BeanDefinitionBuilder,
  type BeanDefinitionRegistry,
  type Environment,
  ImportBeanDefinitionRegistrar,
  Logger,
  token,
  VernalError,
} from '@vernal/core';
import { Kysely } from 'kysely';
import { openDataSource } from './open-data-source.js';
import { NamedDataSourcesProperties } from './data-source-properties.js';

/** Marks the `Kysely` beans that this starter defines, which are no reason for its default to step aside. */
export const AutoConfiguredKysely = token<Kysely<unknown>>('AutoConfiguredKysely');

export function namedDataSources(environment: Environment): NamedDataSourcesProperties {
  return new Binder(environment).bind(NamedDataSourcesProperties.prefix, NamedDataSourcesProperties.schema);
}

/** Registers a `Kysely` bean for each entry of `spring.datasources`, under the entry's name. */
export class NamedDataSourceRegistrar extends ImportBeanDefinitionRegistrar {
  #environment!: Environment;

  setEnvironment(environment: Environment): void {
    this.#environment = environment;
  }

  registerBeanDefinitions(_metadata: AnnotationMetadata, registry: BeanDefinitionRegistry): void {
    const entries = Object.entries(namedDataSources(this.#environment));
    const primaries = entries.flatMap(([name, { primary }]) => (primary ? `spring.datasources.${name}` : []));
    if (this.#environment.containsProperty('spring.datasource.url')) primaries.unshift('spring.datasource');
    if (primaries.length > 1) {
      throw new VernalError(`Only one data source can be primary, and ${primaries.join(' and ')} are.`, {
        code: 'VERNAL_NO_SUCH_DATASOURCE',
        fix: 'set "primary" on one at most, and on none if spring.datasource.url is set.',
      });
    }
    for (const [name, options] of entries) {
      const open = async (logger: Logger): Promise<Kysely<unknown>> =>
        (await openDataSource(options, logger.named('DataSource'))).getKysely();
      const builder = BeanDefinitionBuilder.genericBeanDefinition(Kysely, open).addConstructorArgReference(Logger);
      const definition = builder.setPrimary(options.primary).getBeanDefinition();
      definition.provides = [AutoConfiguredKysely];
      registry.registerBeanDefinition(name, definition);
    }
  }
}
