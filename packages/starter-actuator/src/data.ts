import { AutoConfiguration, ConditionalOnBean, ConditionalOnClass, ConditionalOnMissingBean } from '@vernal/boot';
import { Bean } from '@vernal/core';
import { DataSource, DataSourceAutoConfiguration } from '@vernal/starter-data';
import { Kysely, sql } from 'kysely';
import { ConditionalOnAvailableEndpoint } from './endpoints/exposure.js';
import { BeanHealthContributor } from './health/contributors.js';
import { ConditionalOnEnabledHealthIndicator } from './health/enabled-indicator.js';
import { Health } from './health/health.js';

const PRODUCTS = { sqlite: 'SQLite', postgresql: 'PostgreSQL', mysql: 'MySQL' };

/** Adds `db` to the health, with one component for each `Kysely` bean if there are several. */
@AutoConfiguration({ after: [DataSourceAutoConfiguration] })
@ConditionalOnClass('@vernal/starter-data', 'kysely')
@ConditionalOnAvailableEndpoint('health')
@ConditionalOnEnabledHealthIndicator('db')
@ConditionalOnBean(Kysely)
export class DataSourceHealthContributorAutoConfiguration {
  @Bean()
  @ConditionalOnMissingBean({ name: ['dbHealthIndicator', 'dbHealthContributor'] })
  dbHealthContributor(): BeanHealthContributor<Kysely<unknown>> {
    return new BeanHealthContributor<Kysely<unknown>>(Kysely, async (db) => {
      await sql`select 1`.execute(db);
      return Health.up().withDetails({ database: productOf(db), validationQuery: 'select 1' });
    });
  }
}

function productOf(db: Kysely<unknown>): string {
  try {
    return PRODUCTS[DataSource.of(db).dialect];
  } catch {
    // The application's own Kysely may have a dialect that the data starter does not know, and be healthy all the same.
    return 'unknown';
  }
}
