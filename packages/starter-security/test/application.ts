import { connect } from 'node:net';
import { EnableAutoConfiguration, ImportAutoConfiguration, SpringApplication } from '@vernal/boot';
import { Bean, type Class, Component, Configuration, type VernalError, WiringError } from '@vernal/core';
import {
  EndpointAutoConfiguration,
  HealthEndpointAutoConfiguration,
  WebEndpointAutoConfiguration,
} from '@vernal/starter-actuator';
import {
  Authentication,
  AuthenticationError,
  AuthenticationProvider,
  type AuthorizationRule,
  AuthorizationRules,
} from '@vernal/starter-security';
import { type FastifyRequest, WebServer } from '@vernal/starter-web';
import { onTestFinished } from 'vitest';
import { RecordingLogger } from '../../../test/support/contexts.js';

export type Properties = Record<string, string | number | boolean>;

export const STATIC_FILES = { 'spring.web.resources.static-locations': 'classpath:test/fixtures/public' };

@Configuration()
@EnableAutoConfiguration()
export class App {}

@Configuration()
@ImportAutoConfiguration(HealthEndpointAutoConfiguration, EndpointAutoConfiguration, WebEndpointAutoConfiguration)
export class Actuator {}

/** The key `ada ADMIN OPS` is Ada's, who has those roles. */
@Component()
export class ApiKeys extends AuthenticationProvider {
  override readonly challenge = 'ApiKey';
  override readonly securitySchemes = { apiKey: { type: 'apiKey', in: 'header', name: 'x-key' } } as const;

  authenticate({ headers }: FastifyRequest): Authentication | undefined {
    const key = headers['x-key'] as string | undefined;
    if (key === undefined) return undefined;
    if (key === 'wrong') throw new AuthenticationError('The key is not known.');
    const [name, ...roles] = key.split(' ');
    return new Authentication({ name: name!, roles });
  }
}

export function rules(...list: AuthorizationRule[]): Class {
  @Configuration()
  class Rules {
    @Bean()
    authorizationRules(): AuthorizationRules {
      return new AuthorizationRules(list);
    }
  }
  return Rules;
}

function application(classes: Class[], properties: Properties, logger: RecordingLogger) {
  const overrides = { 'server.port': 0, 'server.address': '127.0.0.1', ...properties };
  return new SpringApplication([App, ...classes], { embedded: true, variables: {}, overrides, logger });
}

/** Starts an application on a free loopback port. The caller closes it. */
export async function launch(classes: Class[], properties: Properties = {}) {
  const logger = new RecordingLogger();
  const context = await application(classes, properties, logger).run();
  const { port } = context.getBean(WebServer);
  const send = (path: string, init: RequestInit = {}) => fetch(`http://127.0.0.1:${port}${path}`, init);
  const as = (key: string | undefined, path: string, init: RequestInit = {}) =>
    send(path, { ...init, headers: { ...(key && { 'x-key': key }), ...(init.headers as object) } });
  const status = async (key: string | undefined, path: string, method = 'GET') =>
    (await as(key, path, { method })).status;
  return { context, logger, port, send, as, status };
}

export async function start(classes: Class[], properties: Properties = {}) {
  const running = await launch(classes, properties);
  onTestFinished(() => running.context.close());
  return running;
}

export function flatten(error: unknown): VernalError[] {
  if (error === undefined) return [];
  return error instanceof WiringError ? [...error.errors] : [error as VernalError];
}

/** What `vernal check` would find. */
export async function check(classes: Class[], properties: Properties = {}) {
  const { context, failure, warnings } = await application(classes, properties, new RecordingLogger()).check();
  onTestFinished(() => context.close());
  return { context, warnings, faults: flatten(failure?.error) };
}

/** Sends a request as it is spelled, which `fetch` would not, and gives all that comes before the server hangs up. */
export function raw(port: number, line: string, headers: string[] = []): Promise<{ status: number; text: string }> {
  return new Promise((resolve, reject) => {
    let text = '';
    const socket = connect(port, '127.0.0.1').on('error', reject);
    socket.write([`${line} HTTP/1.1`, 'host: localhost', 'connection: close', ...headers, '', ''].join('\r\n'));
    socket.on('data', (chunk) => (text += String(chunk)));
    socket.on('end', () => resolve({ status: Number(text.split(' ')[1]), text }));
  });
}
