import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { findProgram, freePort, ServerProcess } from './server-process.js';

/** A Redis server with a password, on a free loopback port. Its data survives a stop. */
export interface RedisServer extends AsyncDisposable {
  /** With the password. */
  readonly url: string;
  readonly port: number;
  readonly password: string;
  /** Runs a command with redis-cli, and gives what that prints. */
  command(...args: string[]): Promise<string>;
  stop(): Promise<void>;
  start(): Promise<void>;
  /** Makes the server silent without closing its connections, or wakes it again. */
  setFrozen(isFrozen: boolean): void;
}

const program = findProgram('redis-server');

export const isRedisInstalled: boolean = program !== undefined;

/** It starts in a moment, so each test can have its own: `await using redis = await startRedis()`. */
export async function startRedis(): Promise<RedisServer> {
  const folder = mkdtempSync(join(tmpdir(), 'vernal-redis-'));
  const [port, password] = [await freePort(), randomUUID()];
  const server = new ServerProcess({
    program: program!,
    args: [
      '--bind',
      '127.0.0.1',
      '--port',
      String(port),
      '--requirepass',
      password,
      '--dir',
      folder,
      '--save',
      '3600',
      '1',
    ],
    ready: /Ready to accept connections/,
    stopSignal: 'SIGTERM',
  });
  await server.start();
  const env = { ...process.env, REDISCLI_AUTH: password };
  return {
    url: `redis://:${password}@127.0.0.1:${port}`,
    port,
    password,
    command: async (...args) =>
      (await promisify(execFile)('redis-cli', ['-h', '127.0.0.1', '-p', String(port), ...args], { env })).stdout.trim(),
    stop: () => server.stop(),
    start: () => server.start(),
    setFrozen: (isFrozen) => server.signal(isFrozen ? 'SIGSTOP' : 'SIGCONT'),
    async [Symbol.asyncDispose]() {
      server.signal('SIGCONT');
      await server.stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
