import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { connect, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { EnableAutoConfiguration, SpringApplication } from '@vernal/boot';
import {
  type ApplicationContext,
  type Class,
  Configuration,
  Import,
  type LogFields,
  Logger,
  type LogLevel,
  RequestContext,
  type VernalError,
} from '@vernal/core';
import { WebServer } from '@vernal/starter-web';
import { onTestFinished } from 'vitest';

type Properties = Record<string, string | number | boolean>;

export interface LogLine extends LogFields {
  readonly level: LogLevel;
  readonly logger: string;
  readonly msg: string;
}

/** Keeps the lines that boot's logger would write at its default level. */
class RecordingLogger extends Logger {
  constructor(
    readonly lines: LogLine[],
    private readonly name = 'vernal',
  ) {
    super();
  }

  log(level: LogLevel, msg: string, fields?: LogFields): void {
    if (this.isEnabled(level))
      this.lines.push({ level, logger: this.name, msg, requestId: RequestContext.current?.id, ...fields });
  }

  isEnabled(level: LogLevel): boolean {
    return level !== 'trace' && level !== 'debug';
  }

  named(name: string): Logger {
    return new RecordingLogger(this.lines, name);
  }
}

/** A running application on a free loopback port. */
export class TestApplication {
  readonly port: number;

  constructor(
    readonly context: ApplicationContext,
    readonly log: readonly LogLine[],
  ) {
    this.port = context.getBean(WebServer).port;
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

export async function run(classes: Class[], properties: Properties, log: LogLine[] = []): Promise<ApplicationContext> {
  @Configuration()
  @EnableAutoConfiguration()
  @Import(...classes)
  class App {}

  const overrides = { 'server.port': 0, 'server.address': '127.0.0.1', ...properties };
  const context = await new SpringApplication(App, { embedded: true, overrides, logger: new RecordingLogger(log) }).run(
    [],
  );
  onTestFinished(() => context.close());
  return context;
}

export async function start(classes: Class[], properties: Properties = {}): Promise<TestApplication> {
  const log: LogLine[] = [];
  return new TestApplication(await run(classes, properties, log), log);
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
