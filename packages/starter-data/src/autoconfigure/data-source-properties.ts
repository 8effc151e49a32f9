import { ConfigurationProperties, duration, UnsupportedProperties } from '@vernal/boot';
import { z } from 'zod';
import { DEFAULT_POOL } from '../drivers/connection.js';

export const timeout = (): z.ZodType<number, string | number> =>
  duration().pipe(
    z
      .number()
      .positive()
      .max(2 ** 31 - 1),
  );

export const VERSION = /^\d+(?:[._]\d+)*$/;
export const version = (): z.ZodString =>
  z.string().trim().regex(VERSION, { error: 'it must be a version such as 2.1' });

const connection = {
  username: z.string().optional().describe('The user to connect as. It takes the place of one in the URL.'),
  password: z.string().optional().describe('The password. It takes the place of one in the URL.'),
  driverClassName: z.string().optional().describe('Has no effect, since the URL chooses the driver.'),
  pool: z
    .object({
      maxSize: z.int().min(1).default(DEFAULT_POOL.maxSize).describe('The most connections to a server.'),
      connectionTimeout: timeout().prefault('10s').describe('How long to wait for a connection, new or free.'),
      idleTimeout: timeout().prefault('10m').describe('How long an unused connection to a server stays open.'),
      deadPeerTimeout: timeout().prefault('30s').describe('How soon a query fails once its server stops answering.'),
      streamTimeout: timeout().prefault('1m').describe('How long a stream stays open while no row is asked for.'),
      dataSourceProperties: z.record(z.string(), z.string()).default({}).describe('Further parameters of the URL.'),
    })
    .prefault({}),
  hikari: z
    .object({
      maximumPoolSize: z.int().min(1).optional().describe("Spring Boot's name for pool.max-size."),
      connectionTimeout: timeout().optional().describe("Spring Boot's name for pool.connection-timeout."),
      idleTimeout: timeout().optional().describe("Spring Boot's name for pool.idle-timeout."),
      dataSourceProperties: z
        .record(z.string(), z.string())
        .optional()
        .describe("Spring Boot's name for pool.data-source-properties."),
    })
    .optional(),
};

function withHikariKeys<T extends z.output<z.ZodObject<typeof connection>>>(properties: T): T {
  const { pool, hikari } = properties;
  return {
    ...properties,
    pool: {
      ...pool,
      dataSourceProperties: { ...pool.dataSourceProperties, ...hikari?.dataSourceProperties },
      maxSize: hikari?.maximumPoolSize ?? pool.maxSize,
      connectionTimeout: hikari?.connectionTimeout ?? pool.connectionTimeout,
      idleTimeout: hikari?.idleTimeout ?? pool.idleTimeout,
    },
  };
}

const URL_FORMS = 'sqlite:FILE, postgres://… or mysql://…, with or without "jdbc:" in front';

/** Spring Boot's keys that choose another database, user or schema, or that restrict a connection. */
function unsupportedUnder(prefix: string): Parameters<typeof UnsupportedProperties> {
  const keys = (...names: string[]): string[] => names.map((name) => `${prefix}.${name}`);
  const otherPools = ['tomcat', 'dbcp2', 'oracleucp'].flatMap((pool) =>
    keys(`${pool}.url`, `${pool}.connection-properties`),
  );
  return [
    {
      key: [...keys('hikari.jdbc-url', 'jdbc-url', 'jndi-name', 'xa'), ...otherPools],
      fix: `set ${prefix}.url instead.`,
    },
    { key: keys('hikari.username', 'hikari.password'), fix: `set ${prefix}.username and ${prefix}.password instead.` },
    {
      key: keys('hikari.schema', 'hikari.catalog'),
      fix: 'name the database in the URL, and the schema in its currentSchema.',
    },
    { key: keys('hikari.read-only'), harmless: ['false'], fix: 'connect as a user that cannot write.' },
    { key: keys('hikari.transaction-isolation'), fix: 'give @Transactional() the isolation.' },
    { key: keys('hikari.connection-init-sql'), fix: "make these settings the defaults of the database's user." },
  ];
}

/** `spring.datasource.*`. Pass it to `new DataSource()` to define the data source yourself. */
@UnsupportedProperties(...unsupportedUnder('spring.datasource'))
export class DataSourceProperties extends ConfigurationProperties(
  'spring.datasource',
  z
    .object({
      url: z
        .string()
        .optional()
        .describe(
          `The database: ${URL_FORMS}. With none it is SQLite, in a file if there are migrations. Production needs one.`,
        ),
      ...connection,
    })
    .overwrite(withHikariKeys),
) {}

@UnsupportedProperties(...unsupportedUnder('spring.datasources.*'))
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
          baselineOnMigrate: z
            .boolean()
            .optional()
            .describe('Takes the place of spring.flyway.baseline-on-migrate for it.'),
          baselineVersion: version().optional().describe('Takes the place of spring.flyway.baseline-version for it.'),
          migrations: z.array(z.string()).optional().describe('The folders of its migrations.'),
        })
        .overwrite(withHikariKeys),
    )
    .default({}),
) {}
