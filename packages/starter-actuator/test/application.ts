import { EnableAutoConfiguration, SpringApplication } from '@vernal/boot';
import { type Class, Configuration } from '@vernal/core';
import { WebServer } from '@vernal/starter-web';
import { onTestFinished } from 'vitest';
import { RecordingLogger } from '../../../test/support/contexts.js';

type Properties = Record<string, string | number | boolean>;

export const EXPOSE_ALL = { 'management.endpoints.web.exposure.include': '*' };
export const SHOW_DETAILS = { 'management.endpoint.health.show-details': 'always' };

@Configuration()
@EnableAutoConfiguration()
class App {}

/** An application with the web starter and the actuator, on a free loopback port. */
export function application(classes: Class[], properties: Properties = {}, logger = new RecordingLogger()) {
  const overrides = { 'server.port': 0, 'server.address': '127.0.0.1', ...properties };
  return new SpringApplication([App, ...classes], { embedded: true, variables: {}, overrides, logger });
}

export async function start(classes: Class[] = [], properties: Properties = {}) {
  const logger = new RecordingLogger();
  const context = await application(classes, properties, logger).run();
  onTestFinished(() => context.close());
  const url = `http://127.0.0.1:${context.getBean(WebServer).port}`;
  return {
    context,
    url,
    warnings: () => logger.messages('warn'),
    get: (path: string) => get(url + path),
    body: async (path: string) => (await get(url + path))[1],
    status: async (path: string) => (await get(url + path))[0],
  };
}

/** What `vernal check` would find. */
export async function check(classes: Class[], properties: Properties = {}) {
  const result = await application(classes, properties).check();
  onTestFinished(() => result.context.close());
  return result;
}

/** The status and the body, parsed if it is JSON. */
export async function get(url: string) {
  const response = await fetch(url);
  const text = await response.text();
  return [response.status, response.headers.get('content-type')?.includes('json') ? JSON.parse(text) : text];
}
