import { AutoConfiguration, EnableConfigurationProperties } from '@vernal/boot';
import {
  AdviceMode,
  AdviceModeImportSelector,
  Autowired,
  Bean,
  Configuration,
  DeferredImportSelector,
  defineAnnotation,
  Import,
  type ImportCandidate,
  Logger,
  Role,
  TransactionSynchronizer,
} from '@vernal/core';
import { CacheAdvisor, CacheCheck } from '../advice/cache-advisor.js';
import { CacheSupport } from '../advice/cache-support.js';
import { CacheManager } from '../cache/cache-manager.js';
import { CacheStore } from '../stores/cache-store.js';
import { RedisCacheStore } from '../stores/redis-cache-store.js';
import { CacheProperties } from './cache-properties.js';
import { CacheStoreConfiguration } from './store-configuration.js';

/** Makes `@Cacheable()`, `@CachePut()` and `@CacheEvict()` work. Under boot, installing the starter does this. */
export const EnableCaching = defineAnnotation<{ readonly mode: AdviceMode }>('EnableCaching', {
  targets: ['class'],
  defaults: { mode: AdviceMode.PROXY },
  meta: () => [Import(CachingConfigurationSelector)],
});

class CachingConfigurationSelector extends AdviceModeImportSelector {
  protected readonly annotation = EnableCaching;

  protected selectImportsForMode(): ImportCandidate[] {
    return [CachingConfiguration, CacheAdvisor, CacheCheck, CacheSupport, DefaultStoreSelector];
  }
}

/** Deferred, so that the default store is considered after all of the application's beans. */
class DefaultStoreSelector extends DeferredImportSelector {
  selectImports(): ImportCandidate[] {
    return [CacheStoreConfiguration];
  }
}

@Configuration({ name: 'vernal.cachingConfiguration', proxyBeanMethods: false })
@Role('infrastructure')
@EnableConfigurationProperties(CacheProperties)
class CachingConfiguration {
  @Bean('vernal.cacheManager')
  @Role('infrastructure')
  cacheManager(
    store: CacheStore,
    { timeToLive, redis, cacheNames }: CacheProperties,
    @Autowired({ type: TransactionSynchronizer, required: false }) transactions: TransactionSynchronizer | undefined,
    logger: Logger,
  ): CacheManager {
    const defaultTtl = (store instanceof RedisCacheStore ? redis.timeToLive : undefined) ?? timeToLive;
    return new CacheManager({ store, defaultTtl, transactions, logger: logger.named('Cache') }, cacheNames);
  }
}

/** Enables caching. */
@AutoConfiguration()
@EnableCaching()
export class CacheAutoConfiguration {}
