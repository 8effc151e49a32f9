import { AutoConfiguration, ConditionalOnMissingBean, ConditionalOnSingleCandidate } from '@vernal/boot';
import { Bean } from '@vernal/core';
import { DataSourceAutoConfiguration } from '@vernal/starter-data';
import { Kysely } from 'kysely';
import { createDrizzle, Drizzle } from './drizzle.js';

/** Defines the `Drizzle` bean on the primary data source. */
@AutoConfiguration({ after: [DataSourceAutoConfiguration] })
@ConditionalOnSingleCandidate(Kysely)
export class DrizzleAutoConfiguration {
  /** @internal */
  @Bean(Drizzle)
  @ConditionalOnMissingBean()
  drizzle(db: Kysely<unknown>): Promise<object> {
    return createDrizzle(db);
  }
}
