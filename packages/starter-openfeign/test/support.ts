import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { buffer } from 'node:stream/consumers';
import {
  AnnotationConfigApplicationContext,
  AnnotationMetadata,
  Environment,
  Logger,
  MapPropertySource,
} from '@vernal/core';
import { onTestFinished } from 'vitest';
import { EnableFeignClients, FeignClient } from '../src/index.js';

/** A loopback server that notes each request, and then lets `answer` deal with it. */
export async function serve(answer = (_request, response) => json(response, {}), tls?) {
  const requests = [];
  const handle = async (request, response) => {
    const { method, url, headers, socket } = request;
    const body = await buffer(request).catch(() => undefined);
    if (!body) return;
    requests.push({ method, url, headers, socket, body: body.toString() });
    answer(request, response, requests.length);
  };
  const listener = (request, response) => void handle(request, response);
  const server = (tls ? createSecureServer(tls, listener) : createServer(listener)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const close = () => server.close().closeAllConnections();
  onTestFinished(close);
  return { url: `${tls ? 'https' : 'http'}://127.0.0.1:${server.address().port}`, requests, server, close };
}

export function json(response, body, status = 200, headers = {}) {
  response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(body));
}

/** Keys below `spring.cloud.openfeign.client.config.NAME`. */
export function configOf(name, settings) {
  return Object.fromEntries(
    Object.entries(settings).map(([key, value]) => [`spring.cloud.openfeign.client.config.${name}.${key}`, value]),
  );
}

export class RecordingLogger extends Logger {
  lines = [];
  log(level, message, fields) {
    this.lines.push({ level, message, ...fields });
  }
  isEnabled() {
    return true;
  }
  named() {
    return this;
  }
}

/** A bare context that has not started, in which the `@FeignClient` classes among `classes` are enabled. */
export function contextOf(classes, properties = {}, logger = new RecordingLogger()) {
  const isClient = (type) => AnnotationMetadata.introspect(type).isAnnotated(FeignClient);
  @EnableFeignClients({ clients: classes.filter(isClient) })
  class App {}
  const environment = new Environment([new MapPropertySource('test', properties)]);
  const context = new AnnotationConfigApplicationContext({ environment, logger });
  context.register(...classes.filter((type) => !isClient(type)), App);
  onTestFinished(() => context.close());
  return context;
}

export async function start(classes, properties?, logger?) {
  const context = contextOf(classes, properties, logger);
  await context.refresh();
  return context;
}

export function failureOf(promise) {
  return promise.then(
    (result) => Promise.reject(new Error(`Expected a failure, and got ${JSON.stringify(result)}`)),
    (error) => error,
  );
}
