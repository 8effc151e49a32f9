export { createDrizzle, Drizzle, type DrizzleOptions } from './drizzle.js';
export { DrizzleAutoConfiguration } from './drizzle-auto-configuration.js';
export type { SqliteDrizzle } from './sqlite.js';
