import { Component, Role } from '@vernal/core';
import { CacheManager } from '../cache/cache-manager.js';

/** What the annotations require. Through it, a bean with cached methods starts after the store and closes before it. */
@Component('vernal.cacheSupport')
@Role('infrastructure')
export class CacheSupport {
  constructor(readonly manager: CacheManager) {}
}
