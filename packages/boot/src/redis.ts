export { isRedisConfigured } from './redis/is-redis-configured.js';
export { RedisConnection } from './redis/redis-connection.js';
export { RedisConnectionFactory } from './redis/redis-connection-factory.js';
export { RedisProperties } from './redis/redis-properties.js';
