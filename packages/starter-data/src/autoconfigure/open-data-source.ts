import type { Logger } from '@vernal/core';
import { DataSource, type DataSourceOptions } from '../source/data-source.js';

/** Connects at start-up, so that a wrong address or password stops the start instead of the first request. */
export async function openDataSource(options: DataSourceOptions, logger: Logger): Promise<DataSource> {
  const { url, username, password, pool } = options;
  const dataSource = new DataSource({ url, username, password, pool, logger: logger.named('sql') });
  try {
    await dataSource.ping();
  } catch (error) {
    await dataSource.close();
    throw error;
  }
  if (url !== undefined) logger.info(`Connected to ${dataSource.location}`);
  else logger.info('The database is SQLite in memory, and is lost at exit. Set spring.datasource.url to keep it.');
  return dataSource;
}
