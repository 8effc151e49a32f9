import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { findProgram, freePort, ServerProcess } from './server-process.js';

const run = promisify(execFile);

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

/** The files of a private CA, and of a certificate for 127.0.0.1 that it has signed. */
export interface Certificates extends Disposable {
  readonly ca: string;
  readonly certificate: string;
  readonly key: string;
}

export interface RedisOptions {
  readonly password?: string;
  /** With these, the server speaks only TLS. */
  readonly tls?: Certificates | undefined;
  /** More lines for its configuration file. */
  readonly config?: readonly string[];
  readonly isSentinel?: boolean;
}

/** Several servers that act as one. */
export interface RedisGroup extends AsyncDisposable {
  /** Those that hold data. */
  readonly servers: readonly RedisServer[];
  /** The `spring.data.redis.*` keys that lead to them, without those for TLS. */
  readonly properties: Readonly<Record<string, string>>;
}

const program = findProgram('redis-server');

export const isRedisInstalled: boolean = program !== undefined;

/** It starts in a moment, so each test can have its own: `await using redis = await startRedis()`. */
export async function startRedis(options: RedisOptions = {}): Promise<RedisServer> {
  const { password = randomUUID(), tls, config = [], isSentinel } = options;
  const folder = mkdtempSync(join(tmpdir(), 'vernal-redis-'));
  const [port, file] = [await freePort(), join(folder, 'redis.conf')];
  const listening = tls
    ? [
        'port 0',
        `tls-port ${port}`,
        `tls-cert-file "${tls.certificate}"`,
        `tls-key-file "${tls.key}"`,
        `tls-ca-cert-file "${tls.ca}"`,
        'tls-auth-clients no',
        'tls-cluster yes',
        'tls-replication yes',
      ]
    : [`port ${port}`];
  const saving = isSentinel ? [] : ['save 3600 1'];
  const lines = ['bind 127.0.0.1', ...listening, `requirepass ${password}`, `dir "${folder}"`, ...saving, ...config];
  writeFileSync(file, `${lines.join('\n')}\n`);
  const server = new ServerProcess({
    program: program!,
    args: isSentinel ? [file, '--sentinel'] : [file],
    ready: /Ready to accept connections|\+monitor/,
    stopSignal: 'SIGTERM',
  });
  await server.start();
  const env = { ...process.env, REDISCLI_AUTH: password };
  const address = ['-h', '127.0.0.1', '-p', String(port)];
  if (tls) address.push('--tls', '--cacert', tls.ca, '--cert', tls.certificate, '--key', tls.key);
  return {
    url: `${tls ? 'rediss' : 'redis'}://:${password}@127.0.0.1:${port}`,
    port,
    password,
    command: async (...args) => (await run('redis-cli', [...address, ...args], { env })).stdout.trim(),
    stop: () => server.stop(),
    start: () => server.start(),
    setFrozen: (isFrozen) => server.signal(isFrozen ? 'SIGSTOP' : 'SIGCONT'),
    async [Symbol.asyncDispose]() {
      server.signal('SIGKILL');
      await server.stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** Three primaries, of which the properties name only the first. */
export async function startRedisCluster(tls?: Certificates): Promise<RedisGroup> {
  const password = randomUUID();
  const servers: RedisServer[] = [];
  for (const [first, last] of [
    ['0', '5000'],
    ['5001', '11000'],
    ['11001', '16383'],
  ] as const) {
    const busPort = String(await freePort());
    const config = ['cluster-enabled yes', `cluster-port ${busPort}`, 'cluster-announce-ip 127.0.0.1'];
    const server = await startRedis({ password, tls, config });
    await server.command('CLUSTER', 'ADDSLOTSRANGE', first, last);
    for (const other of servers) await other.command('CLUSTER', 'MEET', '127.0.0.1', String(server.port), busPort);
    servers.push(server);
  }
  for (const server of servers) await waitFor(server, ['CLUSTER', 'INFO'], /cluster_state:ok/);
  return groupOf(servers, [], { password, 'cluster.nodes': `127.0.0.1:${servers[0]!.port}` });
}

/** A primary called `main`, its replica, and one sentinel with a password of its own. */
export async function startRedisSentinel(tls?: Certificates): Promise<RedisGroup & { failOver(): Promise<void> }> {
  const password = randomUUID();
  const config = [`masterauth ${password}`, 'repl-diskless-sync-delay 0'];
  const primary = await startRedis({ password, tls, config });
  const replica = await startRedis({ password, tls, config: [...config, `replicaof 127.0.0.1 ${primary.port}`] });
  await waitFor(replica, ['INFO', 'replication'], /master_link_status:up/);
  const sentinel = await startRedis({
    tls,
    isSentinel: true,
    config: [`sentinel monitor main 127.0.0.1 ${primary.port} 1`, `sentinel auth-pass main ${password}`],
  });
  const group = groupOf([primary, replica], [sentinel], {
    password,
    'sentinel.master': 'main',
    'sentinel.nodes': `127.0.0.1:${sentinel.port}`,
    'sentinel.password': sentinel.password,
  });
  return { ...group, failOver: () => waitFor(sentinel, ['SENTINEL', 'FAILOVER', 'main'], /^OK/) };
}

export async function createCertificates(): Promise<Certificates> {
  const folder = mkdtempSync(join(tmpdir(), 'vernal-tls-'));
  const issue = (name: string, more = ''): Promise<unknown> => {
    const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=${name}`;
    return run('openssl', `${request} -keyout ${name}.key -out ${name}.pem${more}`.split(' '), { cwd: folder });
  };
  await issue('ca');
  await issue('redis', ' -CA ca.pem -CAkey ca.key -addext subjectAltName=IP:127.0.0.1');
  return {
    ca: join(folder, 'ca.pem'),
    certificate: join(folder, 'redis.pem'),
    key: join(folder, 'redis.key'),
    [Symbol.dispose]: () => rmSync(folder, { recursive: true }),
  };
}

function groupOf(servers: RedisServer[], others: RedisServer[], keys: Record<string, string>): RedisGroup {
  return {
    servers,
    properties: Object.fromEntries(Object.entries(keys).map(([key, value]) => [`spring.data.redis.${key}`, value])),
    async [Symbol.asyncDispose]() {
      await Promise.all([...others, ...servers].map(async (server) => server[Symbol.asyncDispose]()));
    },
  };
}

async function waitFor(server: RedisServer, command: string[], answer: RegExp): Promise<void> {
  for (let tries = 0; tries < 200; tries++) {
    if (answer.test(await server.command(...command))) return;
    await sleep(200);
  }
  throw new Error(`Redis never answered ${command.join(' ')} with ${answer}`);
}
