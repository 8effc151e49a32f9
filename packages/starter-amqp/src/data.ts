import { AutoConfiguration, ConditionalOnBean, ConditionalOnClass, ConditionalOnSingleCandidate } from '@vernal/boot';
import {
  Bean,
  Condition,
  Conditional,
  type ConditionContext,
  type ConditionOutcome,
  findAnnotatedMethods,
  Import,
  Logger,
  Role,
} from '@vernal/core';
import { DataSourceAutoConfiguration } from '@vernal/starter-data';
import { Kysely } from 'kysely';
import { RabbitConnection } from './broker/rabbit-connection.js';
import { RabbitAutoConfiguration } from './configuration/enable-rabbit.js';
import { RabbitProperties } from './connection/rabbit-properties.js';
import { DatabaseProcessedMessages } from './data/database-processed-messages.js';
import { OwnTransactionCheck } from './data/own-transaction.js';
import { ProcessedMessages } from './listening/processed-messages.js';
import { RabbitListener } from './listening/rabbit-listener.js';

/** Other applications get neither the bean nor its table. */
class OnDeduplicatingListener extends Condition {
  matches({ beanFactory }: ConditionContext): ConditionOutcome {
    const match = findAnnotatedMethods(beanFactory, RabbitListener).some(({ method }) =>
      method.getAllAnnotationAttributes(RabbitListener).some(({ deduplicate }) => deduplicate),
    );
    return { match, message: `${match ? 'a' : 'no'} @RabbitListener drops duplicates` };
  }
}

/** Lets listeners drop duplicates, by recording the ids of messages in the primary data source. */
@AutoConfiguration({ after: [RabbitAutoConfiguration, DataSourceAutoConfiguration] })
@ConditionalOnClass('@vernal/starter-data', 'kysely')
@ConditionalOnBean(RabbitConnection)
@ConditionalOnSingleCandidate(Kysely)
@Import(OwnTransactionCheck)
export class RabbitDeduplicationAutoConfiguration {
  /** @internal */
  @Bean('vernal.rabbitProcessedMessages')
  @Conditional(OnDeduplicatingListener)
  @Role('infrastructure')
  processedMessages(
    db: Kysely<unknown>,
    { listener, requestedHeartbeat }: RabbitProperties,
    logger: Logger,
  ): ProcessedMessages {
    return new DatabaseProcessedMessages(db, listener.deduplicationRetention, 2 * requestedHeartbeat, logger);
  }
}
