export { createTypeOrmDataSource, type TypeOrmOptions } from './data-source.js';
export { TypeOrmAutoConfiguration } from './typeorm-auto-configuration.js';
