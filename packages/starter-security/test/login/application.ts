import { ImportAutoConfiguration, SpringApplication } from '@vernal/boot';
import { type Class, Configuration } from '@vernal/core';
import { DataSourceAutoConfiguration, MigrationAutoConfiguration } from '@vernal/starter-data';
import { type Authentication, AuthenticationPrincipal } from '@vernal/starter-security';
import { RequestMapping, RestController, WebServer } from '@vernal/starter-web';
import { onTestFinished } from 'vitest';
import { RecordingLogger } from '../../../../test/support/contexts.js';
import { App } from '../application.js';

export type Properties = Record<string, string | number | boolean | undefined>;

export const ANN = { 'spring.security.user.name': 'ann', 'spring.security.user.password': 'open sesame' };

@Configuration()
@ImportAutoConfiguration(DataSourceAutoConfiguration, MigrationAutoConfiguration)
export class Database {}

@RestController()
class MeController {
  @RequestMapping('/me')
  me(@AuthenticationPrincipal() user: Authentication) {
    return user;
  }
}

function application(classes: Class[], properties: Properties, logger = new RecordingLogger()) {
  const overrides = {
    'server.port': -1,
    'server.address': '127.0.0.1',
    ...(classes.includes(Database) && { 'spring.datasource.url': 'sqlite::memory:' }),
    'spring.security.argon2.memory': '64KB',
    ...properties,
  };
  return new SpringApplication([App, MeController, ...classes], { embedded: true, variables: {}, overrides, logger });
}

/** An application whose `/me` tells the caller who they are. It has no port unless the properties give it one. */
export async function start(classes: Class[] = [], properties: Properties = {}) {
  const logger = new RecordingLogger();
  const context = await application(classes, properties, logger).run();
  onTestFinished(() => context.close());
  const server = context.getBean(WebServer);
  /** Takes such as `GET /me`. */
  const send = (line: string, headers: Record<string, string> = {}, remoteAddress = '203.0.113.1') => {
    const [method, url] = line.split(' ');
    return server.inject({ method: method as 'GET', url, headers, remoteAddress });
  };
  const status = async (...args: Parameters<typeof send>) => (await send(...args)).statusCode;
  return { context, logger, url: server.url!, send, status };
}

/** The text of the faults that `vernal check` finds. */
export async function faultsOf(classes: Class[], properties: Properties): Promise<string> {
  const { context, failure } = await application(classes, properties).check();
  await context.close();
  return failure ? (failure.error as Error).message : 'none';
}

export function basic(username: string, password: string) {
  return { authorization: `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}` };
}

export async function inTurn<T>(count: number, action: (index: number) => Promise<T>): Promise<T[]> {
  const results: T[] = [];
  for (let index = 0; index < count; index++) results.push(await action(index));
  return results;
}
