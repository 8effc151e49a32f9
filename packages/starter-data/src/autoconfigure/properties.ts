import { ConfigurationProperties } from '@vernal/boot';
import { z } from 'zod';
import { timeout } from './data-source-properties.js';

export const DEFAULT_MIGRATIONS = 'optional:classpath:db/migration';

export class MigrationProperties extends ConfigurationProperties(
  'spring.flyway',
  z.object({
    enabled: z.boolean().default(true).describe('Whether to run migrations at start-up.'),
    locations: z
      .array(z.string())
      .default([DEFAULT_MIGRATIONS])
      .describe('The folders of migrations. {vendor} stands for sqlite, postgresql or mysql.'),
    table: z.string().min(1).default('vernal_schema_history').describe('The table that records what has been applied.'),
    outOfOrder: z.boolean().default(false).describe('Whether to apply a migration that is older than an applied one.'),
    lockTimeout: timeout().prefault('10m').describe('How long to wait for another process that is migrating.'),
  }),
) {}

export class SqlInitProperties extends ConfigurationProperties(
  'spring.sql.init',
  z.object({
    mode: z
      .enum(['embedded', 'always', 'never'])
      .default('embedded')
      .describe('When to run the scripts. "embedded" means only on a database in memory.'),
    platform: z
      .string()
      .default('all')
      .describe('Adds schema-PLATFORM.sql and data-PLATFORM.sql to the default scripts.'),
    schemaLocations: z
      .array(z.string())
      .optional()
      .describe('The scripts that make the schema, instead of schema.sql.'),
    dataLocations: z.array(z.string()).optional().describe('The scripts that add data, instead of data.sql.'),
    separator: z.string().min(1).default(';').describe('What ends a statement.'),
    continueOnError: z.boolean().default(false).describe('Whether a failed statement is logged and passed over.'),
  }),
) {}
