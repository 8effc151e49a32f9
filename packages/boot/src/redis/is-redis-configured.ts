import type { Environment } from '@vernal/core';
import { Binder } from '../binding/binder.js';

/** Whether the properties name a Redis server. Spring Boot 2's keys count, so that they are refused and not passed over. */
export function isRedisConfigured(environment: Environment): boolean {
  return ['spring.data.redis', 'spring.redis'].some((prefix) => {
    const isSet = (key: string): boolean => environment.containsProperty(`${prefix}.${key}`);
    const hasNodes = (key: string): boolean => Boolean(new Binder(environment).bindList(`${prefix}.${key}`)?.length);
    return ['url', 'host', 'sentinel.master'].some(isSet) || ['cluster.nodes', 'sentinel.nodes'].some(hasNodes);
  });
}
