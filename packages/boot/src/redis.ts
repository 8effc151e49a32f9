export { RedisConnection } from './redis/redis-connection.js';
export { RedisProperties } from './redis/redis-properties.js';
