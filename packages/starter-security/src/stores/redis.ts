import { Binder, ConditionalOnMissingBean } from '@vernal/boot';
import { RedisConnection, RedisConnectionFactory } from '@vernal/boot/redis';
import { Bean, Configuration, type Environment, Import, Role } from '@vernal/core';

@Configuration({ proxyBeanMethods: false })
@Import(RedisConnectionFactory)
export class SecurityRedisConfiguration {
  @Bean({ name: 'vernal.redisConnection', type: RedisConnection })
  @Role('infrastructure')
  @ConditionalOnMissingBean()
  redisConnection(factory: RedisConnectionFactory): Promise<RedisConnection> {
    return factory.open(import.meta.url);
  }
}

export function isRedisConfigured(environment: Environment): boolean {
  return (
    ['url', 'host', 'sentinel.master'].some((key) => environment.containsProperty(`spring.data.redis.${key}`)) ||
    Boolean(new Binder(environment).bindList('spring.data.redis.cluster.nodes')?.length)
  );
}

/** Applications that share a store keep apart by their names. */
export function applicationNameOf(environment: Environment): string {
  return environment.getProperty('spring.application.name', 'application');
}
