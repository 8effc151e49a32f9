import {
  AutoConfiguration,
  ConditionalOnMissingBean,
  ConditionalOnSingleCandidate,
  UnsupportedProperties,
} from '@vernal/boot';
import { Bean } from '@vernal/core';
import { DataSourceAutoConfiguration } from '@vernal/starter-data';
import { Kysely } from 'kysely';
import { DataSource, EntityManager } from 'typeorm';
import { createTypeOrmDataSource, USE_MIGRATIONS } from './data-source.js';

/** Defines TypeORM's `DataSource` and `EntityManager` on the primary data source. */
@AutoConfiguration({ after: [DataSourceAutoConfiguration] })
@ConditionalOnSingleCandidate(Kysely)
@UnsupportedProperties(
  { key: 'spring.jpa.hibernate.ddl-auto', harmless: ['none'], fix: USE_MIGRATIONS },
  { key: 'spring.jpa.generate-ddl', harmless: [false], fix: USE_MIGRATIONS },
)
export class TypeOrmAutoConfiguration {
  /** @internal */
  @Bean(DataSource)
  @ConditionalOnMissingBean()
  typeOrmDataSource(db: Kysely<unknown>): Promise<DataSource> {
    return createTypeOrmDataSource(db);
  }

  /** @internal */
  @Bean({ destroyMethod: '' })
  @ConditionalOnSingleCandidate(DataSource)
  @ConditionalOnMissingBean()
  entityManager(dataSource: DataSource): EntityManager {
    return dataSource.manager;
  }
}
