import { ConditionalOnMissingBean, ConditionalOnProperty } from '@vernal/boot';
import { RedisConnection, RedisConnectionFactory } from '@vernal/boot/redis';
import { Bean, Configuration, Import, Logger, Role } from '@vernal/core';
import { CacheStore, NoCacheStore } from '../stores/cache-store.js';
import { MemoryCacheStore } from '../stores/memory-cache-store.js';
import { RedisCacheStore } from '../stores/redis-cache-store.js';
import { CacheProperties } from './cache-properties.js';

@Configuration({ name: 'vernal.redisCacheConfiguration', proxyBeanMethods: false })
@Role('infrastructure')
@ConditionalOnProperty({ name: 'spring.cache.type', havingValue: 'redis' })
@ConditionalOnMissingBean(CacheStore)
@Import(RedisConnectionFactory)
class RedisCacheConfiguration {
  @Bean({ name: 'vernal.redisConnection', type: RedisConnection })
  @Role('infrastructure')
  @ConditionalOnMissingBean()
  redisConnection(factory: RedisConnectionFactory): Promise<RedisConnection> {
    return factory.open(import.meta.url);
  }

  @Bean('vernal.redisCacheStore')
  @Role('infrastructure')
  redisCacheStore(redis: RedisConnection, properties: CacheProperties, logger: Logger): RedisCacheStore {
    return new RedisCacheStore(redis, properties.redis.keyPrefix, logger.named('Cache'));
  }
}

/** The store that `spring.cache.type` asks for, unless the application has its own. */
@Configuration({ name: 'vernal.cacheStoreConfiguration', proxyBeanMethods: false })
@Role('infrastructure')
@Import(RedisCacheConfiguration)
export class CacheStoreConfiguration {
  @Bean('vernal.localCacheStore')
  @Role('infrastructure')
  @ConditionalOnMissingBean()
  localCacheStore({ type, maximumSize }: CacheProperties): CacheStore {
    return type === 'none' ? new NoCacheStore() : new MemoryCacheStore(maximumSize);
  }
}
