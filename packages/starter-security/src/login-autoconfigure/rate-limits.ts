import {
  AutoConfiguration,
  ConditionalOnMissingBean,
  ConditionalOnWebApplication,
  EnableConfigurationProperties,
} from '@vernal/boot';
import { isRedisConfigured, RedisConnection } from '@vernal/boot/redis';
import { Bean, Configuration, Environment, Import, Logger, ResourceLoader, Role } from '@vernal/core';
import { FastifyCustomizer, RequestMappingHandlerMapping } from '@vernal/starter-web';
import { ClientAddresses } from '../limits/client-addresses.js';
import { FailedLoginProperties, RateLimitProperties } from '../limits/limit-properties.js';
import { LoginAttempts } from '../limits/login-attempts.js';
import { MemoryRateLimitStore } from '../limits/memory-rate-limit-store.js';
import { RateLimitFilter } from '../limits/rate-limit-filter.js';
import { RateLimitStore } from '../limits/rate-limit-store.js';
import { RateLimiting } from '../limits/rate-limit.js';
import { RedisRateLimitStore } from '../limits/redis-rate-limit-store.js';
import { RouteLimits } from '../limits/route-limits.js';
import { applicationNameOf, SecurityRedisConfiguration } from '../stores/redis.js';
import { conditionalOn, tryToBind } from './conditions.js';

function countsInRedis(environment: Environment): boolean {
  const type = tryToBind(RateLimitProperties, environment)?.storeType;
  // Counts in Redis would outlive a test, and fail the next run.
  const isTest = environment.getProperty('spring.test.context') === 'true';
  return type ? type === 'redis' : !isTest && isRedisConfigured(environment);
}

@Configuration({ proxyBeanMethods: false })
@conditionalOn(countsInRedis, 'rate limits are counted in Redis', 'rate limits are counted in memory')
@Import(SecurityRedisConfiguration)
class RedisRateLimitConfiguration {
  @Bean()
  @ConditionalOnMissingBean()
  redisRateLimitStore(
    redis: RedisConnection,
    { maxCallers }: RateLimitProperties,
    environment: Environment,
    resources: ResourceLoader,
    logger: Logger,
  ): RateLimitStore {
    const fallback = new MemoryRateLimitStore(maxCallers);
    return new RedisRateLimitStore(
      redis,
      applicationNameOf(environment, resources),
      fallback,
      logger.named('RateLimits'),
    );
  }
}

/** Makes `@RateLimit` work, and limits failed logins. */
@AutoConfiguration()
@ConditionalOnWebApplication()
@EnableConfigurationProperties(RateLimitProperties, FailedLoginProperties)
@Import(RedisRateLimitConfiguration)
export class RateLimitAutoConfiguration {
  /** @internal */
  @Bean()
  @ConditionalOnMissingBean()
  memoryRateLimitStore({ maxCallers }: RateLimitProperties): RateLimitStore {
    return new MemoryRateLimitStore(maxCallers);
  }

  /** @internal */
  @Bean()
  @ConditionalOnMissingBean()
  loginAttempts(store: RateLimitStore, addresses: ClientAddresses, properties: FailedLoginProperties): LoginAttempts {
    return new LoginAttempts(store, addresses, properties);
  }

  /** @internal */
  @Bean({ name: 'vernal.clientAddresses' })
  @Role('infrastructure')
  clientAddresses({ ipv6PrefixLength }: RateLimitProperties, logger: Logger): ClientAddresses {
    return new ClientAddresses(ipv6PrefixLength, logger.named('RateLimits'));
  }

  /** @internal */
  @Bean({ name: 'vernal.routeLimits', provides: [RateLimiting] })
  @Role('infrastructure')
  routeLimits(mapping: RequestMappingHandlerMapping, environment: Environment): RouteLimits {
    return new RouteLimits(mapping, environment);
  }

  /** @internal */
  @Bean({ name: 'vernal.addressLimitFilter' })
  @Role('infrastructure')
  addressLimitFilter(routes: RouteLimits, store: RateLimitStore, addresses: ClientAddresses): FastifyCustomizer {
    return new RateLimitFilter('address', routes, store, addresses);
  }

  /** @internal */
  @Bean({ name: 'vernal.callerLimitFilter' })
  @Role('infrastructure')
  callerLimitFilter(routes: RouteLimits, store: RateLimitStore, addresses: ClientAddresses): FastifyCustomizer {
    return new RateLimitFilter('caller', routes, store, addresses);
  }
}
