import { ConfigurationProperties, duration } from '@vernal/boot';
import { z } from 'zod';
import { DEFAULT_POOL } from '../drivers/connection.js';

export const timeout = (): z.ZodType<number, string | number> =>
  duration().pipe(
    z
      .number()
      .positive()
      .max(2 ** 31 - 1),
  );

const connection = {
  username: z.string().optional().describe('The user to connect as. It takes the place of one in the URL.'),
  password: z.string().optional().describe('The password. It takes the place of one in the URL.'),
  pool: z
    .object({
      maxSize: z.int().min(1).default(DEFAULT_POOL.maxSize).describe('The most connections to a server.'),
      connectionTimeout: timeout().prefault('10s').describe('How long to wait for a connection, new or free.'),
      idleTimeout: timeout().prefault('10m').describe('How long an unused connection to a server stays open.'),
    })
    .prefault({}),
  hikari: z
    .object({
      maximumPoolSize: z.int().min(1).optional().describe("Spring Boot's name for pool.max-size."),
      connectionTimeout: timeout().optional().describe("Spring Boot's name for pool.connection-timeout."),
      idleTimeout: timeout().optional().describe("Spring Boot's name for pool.idle-timeout."),
    })
    .optional(),
};

function withHikariKeys<T extends z.output<z.ZodObject<typeof connection>>>(properties: T): T {
  const { pool, hikari } = properties;
  return {
    ...properties,
    pool: {
      maxSize: hikari?.maximumPoolSize ?? pool.maxSize,
      connectionTimeout: hikari?.connectionTimeout ?? pool.connectionTimeout,
      idleTimeout: hikari?.idleTimeout ?? pool.idleTimeout,
    },
  };
}

const URL_FORMS = 'sqlite:FILE, postgres://… or mysql://…, with or without "jdbc:" in front';

/** `spring.datasource.*`. Pass it to `new DataSource()` to define the data source yourself. */
export class DataSourceProperties extends ConfigurationProperties(
  'spring.datasource',
  z
    .object({
      url: z.string().optional().describe(`The database: ${URL_FORMS}. With none, it is SQLite in memory.`),
      ...connection,
    })
    .overwrite(withHikariKeys),
) {}

export class NamedDataSourcesProperties extends ConfigurationProperties(
  'spring.datasources',
  z
    .record(
      z.string(),
      z
        .object({
          url: z.string().describe(`A further database, injected with @Qualifier(name): ${URL_FORMS}.`),
          ...connection,
          primary: z.boolean().default(false).describe('Whether this one is used where no name is given.'),
          migrations: z.array(z.string()).optional().describe('The folders of its migrations.'),
        })
        .overwrite(withHikariKeys),
    )
    .default({}),
) {}
