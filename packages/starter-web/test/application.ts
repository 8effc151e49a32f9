import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { connect, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { EnableAutoConfiguration, SpringApplication } from '@vernal/boot';
import { type ApplicationContext, type Class, Configuration, Import, type VernalError } from '@vernal/core';
import { WebServer } from '@vernal/starter-web';
import { onTestFinished } from 'vitest';

type Properties = Record<string, string | number | boolean>;

export interface LogLine {
  readonly level: string;
  readonly logger: string;
  readonly msg: string;
  readonly requestId?: string;
  readonly [field: string]: unknown;
}

/** A running application on a free loopback port. */
export class TestApplication {
  readonly port: number;

  constructor(
    readonly context: ApplicationContext,
    private readonly logFile: string,
  ) {
    this.port = context.getBean(WebServer).port;
  }

  get log(): LogLine[] {
    const lines = readFileSync(this.logFile, 'utf8').split('\n').filter(Boolean);
    return lines.map((line) => JSON.parse(line) as LogLine);
  }

  fetch(path: string, init?: RequestInit): Promise<Response> {
    return fetch(`http://127.0.0.1:${this.port}${path}`, { redirect: 'manual', ...init });
  }

  /** The status and the body, parsed if it is JSON. */
  async call(path: string, init?: RequestInit): Promise<[status: number, body: unknown]> {
    const response = await this.fetch(path, init);
    return [
      response.status,
      await (response.headers.get('content-type')?.includes('json') ? response.json() : response.text()),
    ];
  }

  async connect(): Promise<Socket> {
    const socket = connect(this.port, '127.0.0.1').on('error', () => {});
    onTestFinished(() => void socket.destroy());
    await once(socket, 'connect');
    return socket;
  }

  /** Sends text as it is, which `fetch` would tidy or refuse, and gives all that comes back. */
  async send(text: string): Promise<string> {
    const socket = await this.connect();
    socket.write(text);
    return readAll(socket);
  }

  rawGet(target: string): Promise<string> {
    return this.send(`GET ${target} HTTP/1.1\r\nHost: test\r\nConnection: close\r\n\r\n`);
  }
}

export function readAll(socket: Socket): Promise<string> {
  let text = '';
  socket.on('data', (chunk) => (text += chunk.toString()));
  return new Promise((resolve) => socket.once('close', () => resolve(text)));
}

export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'vernal-web-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export async function run(
  classes: Class[],
  properties: Properties,
  logFile = join(temporaryFolder(), 'log'),
): Promise<ApplicationContext> {
  @Configuration()
  @EnableAutoConfiguration()
  @Import(...classes)
  class App {}

  const all = {
    'server.port': 0,
    'server.address': '127.0.0.1',
    'spring.main.banner-mode': 'off',
    'spring.main.register-shutdown-hook': false,
    'logging.file.name': logFile,
    'logging.format': 'json',
    ...properties,
  };
  const context = await SpringApplication.run(
    App,
    Object.entries(all).map(([key, value]) => `--${key}=${value}`),
  );
  onTestFinished(() => context.close());
  return context;
}

export async function start(classes: Class[], properties: Properties = {}): Promise<TestApplication> {
  const logFile = join(temporaryFolder(), 'log');
  return new TestApplication(await run(classes, properties, logFile), logFile);
}

/** The error that stops an application from starting. */
export function failureOf(classes: Class[], properties: Properties = {}): Promise<VernalError> {
  return run(classes, properties).then(
    () => Promise.reject(new Error('The application started.')),
    (error: VernalError) => error,
  );
}

export function json(body: unknown, method = 'POST'): RequestInit {
  return {
    method,
    headers: { 'content-type': 'application/json' },
    body: typeof body === 'string' ? body : JSON.stringify(body),
  };
}

/** Lets a test hold a request at a point of its choosing. */
export class Gate {
  open!: () => void;
  readonly opened = new Promise<void>((resolve) => (this.open = resolve));
}
