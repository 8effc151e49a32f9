import { AutoConfiguration, ConditionalOnMissingBean } from '@vernal/boot';
import { RedisConnection } from '@vernal/boot/redis';
import { Bean } from '@vernal/core';
import { ConditionalOnAvailableEndpoint } from '../endpoints/exposure.js';
import { BeanHealthContributor } from '../health/contributors.js';
import { ConditionalOnEnabledHealthIndicator } from '../health/enabled-indicator.js';
import { Health } from '../health/health.js';

/** Adds `redis` to the health, if the cache, the scheduler or anything else has opened a connection. */
@AutoConfiguration()
@ConditionalOnAvailableEndpoint('health')
@ConditionalOnEnabledHealthIndicator('redis')
export class RedisHealthContributorAutoConfiguration {
  /** @internal */
  // It has no @ConditionalOnBean, because the scheduler defines its connection after all conditions have been asked.
  @Bean()
  @ConditionalOnMissingBean({ name: ['redisHealthIndicator', 'redisHealthContributor'] })
  redisHealthContributor(): BeanHealthContributor<RedisConnection> {
    return new BeanHealthContributor(RedisConnection, async (redis) => {
      await redis.ping();
      return Health.up().withDetail('address', redis.address);
    });
  }
}
