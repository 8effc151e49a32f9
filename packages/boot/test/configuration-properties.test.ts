import { fileURLToPath } from 'node:url';
import { ConfigurationProperties, duration, EnableConfigurationProperties } from '@vernal/boot';
import {
  AnnotationConfigApplicationContext,
  Bean,
  type Class,
  Component,
  Configuration,
  Environment,
  Logger,
  type LogLevel,
  parsePropertyText,
  SystemEnvironmentPropertySource,
  Value,
} from '@vernal/core';
import { expect, it, onTestFinished } from 'vitest';
import { z } from 'zod';
import { MailProperties } from './fixtures/scanned-properties/mail.js';

class ServerProperties extends ConfigurationProperties(
  'server',
  z.object({
    port: z.int().default(8080),
    idleTimeout: duration().prefault('1m'),
    routes: z.record(z.string(), z.object({ target: z.string().optional() })).default({}),
  }),
) {
  readonly url = `http://localhost:${this.port}`;
}
class SslProperties extends ConfigurationProperties('server.ssl', z.object({ enabled: z.boolean().default(false) })) {}

@Configuration()
@EnableConfigurationProperties(ServerProperties, () => SslProperties)
class ServerConfiguration {}

class Warnings extends Logger {
  readonly lines: string[] = [];
  log(level: LogLevel, message: string): void {
    if (level === 'warn') this.lines.push(message);
  }
  isEnabled(): boolean {
    return true;
  }
  named(): Logger {
    return this;
  }
}

function contextOf(classes: Class[], yaml = '', variables: Record<string, string> = {}) {
  const files = parsePropertyText(yaml, 'application.yml', 'yaml');
  const logger = new Warnings();
  const environment = new Environment([new SystemEnvironmentPropertySource(variables), ...files]);
  const context = new AnnotationConfigApplicationContext({ environment, logger });
  context.register(...classes);
  onTestFinished(() => context.close());
  return { context, warnings: logger.lines };
}

it('injects a frozen bean, which may have fields of its own', async () => {
  @Component()
  class Server {
    constructor(readonly properties: ServerProperties) {}
  }
  const { context } = contextOf([Server, ServerConfiguration], 'server.idle-timeout: 2s', { SERVER_PORT: '81' });
  await context.refresh();
  const { properties } = context.getBean(Server);
  expect(properties).toEqual({ port: 81, idleTimeout: 2000, routes: {}, url: 'http://localhost:81' });
  expect([Object.isFrozen(properties), Object.isFrozen(properties.routes)]).toEqual([true, true]);
});

it('makes one bean of a class that is scanned and also enabled twice', async () => {
  @EnableConfigurationProperties(MailProperties)
  class One {}
  @EnableConfigurationProperties(MailProperties)
  class Two {}
  const { context } = contextOf([One, Two], 'mail.port: 1');
  context.scan(fileURLToPath(new URL('fixtures/scanned-properties', import.meta.url)));
  await context.refresh();
  expect([...context.getBeansOfType(MailProperties)]).toEqual([['mailProperties', { port: 1 }]]);
});

it('reports the invalid values of all classes at once, before any bean is made', async () => {
  const made: string[] = [];
  @Component()
  class Early {
    constructor() {
      made.push('early');
    }
  }
  const yaml = 'mail.port: x\nserver:\n  ssl.enabled: maybe\n  idle-timeout: ${IDLE}';
  const { context } = contextOf([Early, MailProperties, ServerProperties, SslProperties], yaml, {
    SERVER_PORT: 'tcp://127.0.0.1:80',
  });
  await expect(context.refresh()).rejects.toMatchObject({
    code: 'VERNAL_WIRING',
    errors: [
      { key: 'mail.port', expected: 'a whole number', origin: { file: 'application.yml', line: 1 } },
      { key: 'server.port', message: expect.stringContaining('Kubernetes') },
      { key: 'server.idle-timeout', placeholder: 'IDLE', message: expect.stringContaining('application.yml:4') },
      { key: 'server.ssl.enabled', expected: 'true or false', origin: { line: 3 } },
    ],
  });
  expect(made).toEqual([]);
});

it('warns of unknown keys under a prefix, and of no others', async () => {
  @Component()
  class Reader {
    constructor(@Value('${server.motd}') readonly motd: string) {}
  }
  const yaml = [
    'server.prot: 9000',
    'server.ssl.enabeld: true',
    'server.routes.a.traget: x',
    'server.enabled: true',
    'server.ssl: on',
    'server.something: 1',
    'server.ssl.enabled: true',
    'server.idleTimeout: 1s',
    'server.routes.b: {}',
    'server.motd: ${server.helper}',
    'server.helper: hello',
    'other.key: 1',
  ].join('\n');
  const { context, warnings } = contextOf([Reader, ServerConfiguration], yaml, { SERVER_SOFTWARE: 'x' });
  await context.check();
  expect(warnings).toEqual([
    'Unknown property server.prot (application.yml:1). Did you mean server.port?',
    'Unknown property server.ssl.enabeld (application.yml:2). Did you mean server.ssl.enabled?',
    'Unknown property server.routes.a.traget (application.yml:3). Did you mean server.routes.a.target?',
    'Unknown property server.enabled (application.yml:4). Did you mean server.ssl.enabled?',
    'Unknown property server.ssl (application.yml:5). It takes no value of its own, only keys such as server.ssl.enabled.',
    'Unknown property server.something (application.yml:6).',
  ]);
});

it("warns of a slip in a prefix, but not of keys that are merely the application's own", async () => {
  const yaml = [
    'spring.profile.active: dev',
    'sever.port: 80',
    'logging.pattern.console: x',
    'service.port: 1',
    'server2.port: 1',
    'sever.other: 1',
  ].join('\n');
  const { context, warnings } = contextOf([ServerConfiguration], yaml);
  await context.check();
  expect(warnings).toEqual([
    'Unknown property spring.profile.active (application.yml:1). Did you mean spring.profiles.active?',
    'Unknown property sever.port (application.yml:2). Did you mean server.port?',
    'Unknown property logging.pattern.console (application.yml:3).',
  ]);
});

it('warns of the misspelt key when a required one is missing, and of stray spaces and quotes', async () => {
  class DbProperties extends ConfigurationProperties(
    'db',
    z.object({ host: z.string(), user: z.string(), name: z.string() }),
  ) {}
  const { context, warnings } = contextOf([DbProperties]);
  context.environment.propertySources.addLast(
    parsePropertyText('db.hots=a\ndb.user=me \ndb.name="x"', 'a.properties', 'properties')[0]!,
  );
  await expect(context.refresh()).rejects.toMatchObject({ code: 'VERNAL_MISSING_PROPERTY', key: 'db.host' });
  expect(warnings).toEqual([
    'Unknown property db.hots (a.properties:1). Did you mean db.host?',
    'The value of db.user (a.properties:2) ends with white space, which is part of it.',
    'The value of db.name (a.properties:3) is in quotes, which are part of it.',
  ]);
});

it('takes values from a test or a @Bean method in place of the environment', async () => {
  @Configuration()
  class Fixed {
    @Bean() server(): ServerProperties {
      return new ServerProperties({ idleTimeout: '1s' });
    }
  }
  const { context } = contextOf([Fixed], 'server.port: invalid');
  await context.refresh();
  expect(context.getBean(ServerProperties)).toMatchObject({ port: 8080, idleTimeout: 1000 });
});

it('refuses a missing schema, and a class of another kind', () => {
  const refusal = expect.objectContaining({ code: 'VERNAL_INVALID_PROPERTIES_CLASS' });
  expect(() => ConfigurationProperties('mail', undefined as never)).toThrow(refusal);
  expect(() => EnableConfigurationProperties(Warnings as never)).toThrow(refusal);
});
