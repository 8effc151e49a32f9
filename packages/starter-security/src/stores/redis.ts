import { join } from 'node:path';
import { ConditionalOnMissingBean } from '@vernal/boot';
import { RedisConnection, RedisConnectionFactory } from '@vernal/boot/redis';
import { Bean, Configuration, type Environment, Import, packageOf, type ResourceLoader, Role } from '@vernal/core';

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

/** Applications that share a store keep apart by their names, so that a session of one is none to another. */
export function applicationNameOf(environment: Environment, { classpathRoot }: ResourceLoader): string {
  const name = environment.getProperty('spring.application.name');
  return name || (packageOf(join(classpathRoot, 'package.json'))?.name ?? 'application');
}
