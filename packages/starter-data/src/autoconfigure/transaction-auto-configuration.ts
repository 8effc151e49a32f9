import {
  AutoConfiguration,
  ConditionalOnBean,
  ConditionalOnMissingBean,
  ConditionalOnSingleCandidate,
} from '@vernal/boot';
import { Bean, Lazy } from '@vernal/core';
import { Kysely } from 'kysely';
import { EnableTransactionManagement } from '../demarcation/enable-transaction-management.js';
import { TransactionTemplate } from '../demarcation/transaction-template.js';
import { DataSourceAutoConfiguration } from './data-source-auto-configuration.js';

/** Turns on `@Transactional()`, and defines a `TransactionTemplate` for the primary data source. */
@AutoConfiguration({ after: [DataSourceAutoConfiguration] })
@ConditionalOnBean(Kysely)
@EnableTransactionManagement()
export class TransactionAutoConfiguration {
  /** @internal */
  @Bean()
  @Lazy()
  @ConditionalOnSingleCandidate(Kysely)
  @ConditionalOnMissingBean()
  transactionTemplate(db: Kysely<unknown>): TransactionTemplate {
    return new TransactionTemplate(db);
  }
}
