export {
  Cacheable,
  type CacheableOptions,
  CacheEvict,
  type CacheEvictOptions,
  CachePut,
  type CachePutOptions,
} from './advice/annotations.js';
export { Cache } from './cache/cache.js';
export { CacheManager } from './cache/cache-manager.js';
export { CacheAutoConfiguration, EnableCaching } from './configuration/enable-caching.js';
export { type CacheEntry, CacheStore } from './stores/cache-store.js';
export { SimpleKey } from './values/cache-key.js';
