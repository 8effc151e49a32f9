export {
  Cacheable,
  type CacheableOptions,
  CacheEvict,
  type CacheEvictOptions,
  CachePut,
  type CachePutOptions,
} from './advice/annotations.js';
export { Cache } from './cache/cache.js';
export { SimpleKey } from './cache/cache-key.js';
export { CacheManager } from './cache/cache-manager.js';
export { CacheAutoConfiguration, EnableCaching } from './configuration/enable-caching.js';
export { type CacheEntry, CacheStore } from './stores/cache-store.js';
