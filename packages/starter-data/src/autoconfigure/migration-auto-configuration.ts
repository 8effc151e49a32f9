import { AutoConfiguration, ConditionalOnBean, EnableConfigurationProperties } from '@vernal/boot';
import { Import } from '@vernal/core';
import { Kysely } from 'kysely';
import { DataSourceAutoConfiguration } from './data-source-auto-configuration.js';
import { DatabaseInitializer } from './database-initializer.js';
import { DatabaseScripts } from './database-scripts.js';
import { DefaultDatabase } from './default-database.js';
import { MigrationProperties, SqlInitProperties } from './properties.js';
import { UnsupportedFlywayKeys } from './unsupported-flyway-keys.js';

/** Runs migrations and `spring.sql.init` scripts before any bean is given the database. */
@AutoConfiguration({ after: [DataSourceAutoConfiguration] })
@ConditionalOnBean(Kysely)
@EnableConfigurationProperties(MigrationProperties, SqlInitProperties)
@Import(DatabaseScripts, DefaultDatabase, DatabaseInitializer, UnsupportedFlywayKeys)
export class MigrationAutoConfiguration {}
