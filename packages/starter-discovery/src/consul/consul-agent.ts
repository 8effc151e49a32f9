import type { IncomingMessage } from 'node:http';
import type { SecureContextOptions } from 'node:tls';
import { readSslBundle } from '@vernal/boot';
import { type ApplicationContext, VernalError } from '@vernal/core';
import { uriOf } from '../api/discovery-client.js';
import type { ConsulProperties } from './consul-properties.js';

const TIMEOUT = 3000;
const WAIT = 30_000;
const MOST_BYTES = 64 * 2 ** 20;

export interface ConsulRequest {
  readonly query?: Readonly<Record<string, string | undefined>>;
  readonly body?: object;
  /** Makes Consul hold its answer until the data has changed since this index. */
  readonly index?: number;
  /** Whether the process may end without waiting for the answer. */
  readonly isBackground?: boolean;
  readonly signal?: AbortSignal;
}

export interface ConsulAnswer {
  readonly body: unknown;
  readonly index: number;
  /** This machine's end of the connection. */
  readonly localAddress: string | undefined;
}

/** Consul's HTTP API. It is on Node's own client, whose sockets can be told not to keep the process alive. */
export class ConsulAgent {
  readonly address: string;
  readonly #token: string | undefined;
  readonly #tls: SecureContextOptions;

  constructor(
    { scheme, host, port, ssl, discovery }: ConsulProperties,
    { environment, resourceLoader }: ApplicationContext,
  ) {
    this.address = uriOf(host || 'localhost', port, scheme === 'https' || Boolean(ssl.bundle));
    this.#tls = ssl.bundle ? readSslBundle(ssl.bundle, environment, resourceLoader) : {};
    this.#token = discovery.aclToken;
  }

  async send(method: 'GET' | 'PUT', path: string, request: ConsulRequest = {}): Promise<ConsulAnswer> {
    let status: number | undefined;
    try {
      const response = await this.#open(method, path, request);
      const { localAddress } = response.socket;
      const text = await readText(response);
      status = response.statusCode;
      if (status !== 200) throw new Error(`it answered ${status} ${JSON.stringify(text.slice(0, 200))}`);
      const index = Number(response.headers['x-consul-index']) || 0;
      return { body: text === '' ? undefined : JSON.parse(text), index, localAddress };
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      throw new VernalError(`Consul at ${this.address} cannot be used: ${code ?? message}.`, {
        code: 'VERNAL_CONSUL_UNAVAILABLE',
        facts: { address: this.address, status },
        fix: fixFor(status, code),
      });
    }
  }

  #open(
    method: string,
    path: string,
    { query, body, index, isBackground, signal }: ConsulRequest,
  ): Promise<IncomingMessage> {
    const url = new URL(path, this.address);
    const blocking = index ? { index: String(index), wait: `${WAIT}ms` } : {};
    for (const [name, value] of Object.entries({ ...query, ...blocking })) if (value) url.searchParams.set(name, value);
    const client =
      url.protocol === 'https:' ? process.getBuiltinModule('node:https') : process.getBuiltinModule('node:http');
    const headers = this.#token ? { 'x-consul-token': this.#token } : {};

    return new Promise((resolve, reject) => {
      // Requests are few, so each has a connection of its own, and none meets one that the agent has just closed.
      const request = client.request(url, { ...this.#tls, method, headers, signal, agent: false }, resolve);
      // Consul adds up to a sixteenth to a wait.
      const limit = TIMEOUT + (index ? WAIT + WAIT / 16 : 0);
      const timer = setTimeout(() => request.destroy(new Error(`it gave no answer in ${limit} ms`)), limit).unref();
      if (isBackground) request.once('socket', (socket) => socket.unref());
      request.on('error', reject).once('close', () => clearTimeout(timer));
      request.end(body && JSON.stringify(body));
    });
  }
}

function fixFor(status: number | undefined, code = ''): string {
  if (status === 403) {
    return 'set spring.cloud.consul.discovery.acl-token to a token that may read nodes and services, and write this one.';
  }
  return /CERT|SSL|TLS|SIGNATURE/.test(code)
    ? "put the agent's authority, and any certificate that it asks for, in the bundle that spring.cloud.consul.ssl.bundle names."
    : 'start the agent, or correct the host, port and scheme under spring.cloud.consul.';
}

async function readText(response: IncomingMessage): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > MOST_BYTES) throw new Error(`its answer has more than ${MOST_BYTES} bytes`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}
