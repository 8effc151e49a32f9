import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Certificates } from './redis-server.js';
import { findProgram, freePort, ServerProcess } from './server-process.js';

/** A RabbitMQ node on free loopback ports, with one virtual host. Its data survives a stop. */
export interface RabbitServer extends AsyncDisposable {
  /** With the user, the password and the virtual host. */
  readonly url: string;
  readonly port: number;
  /** Listens only if the node was given certificates. */
  readonly tlsPort: number;
  readonly username: string;
  readonly password: string;
  readonly virtualHost: string;
  /** Runs rabbitmqctl, which takes a second or two. */
  control(...args: string[]): Promise<void>;
  stop(signal?: NodeJS.Signals): Promise<void>;
  start(): Promise<void>;
}

// The programs on the PATH are wrappers that change to the system's user and folders.
const scripts = findProgram('rabbitmq-env', ['/usr/lib/rabbitmq/bin'])?.replace(/rabbitmq-env$/, '');
const epmd = findProgram('epmd');

export const isRabbitInstalled: boolean = scripts !== undefined && epmd !== undefined;

export interface RabbitOptions {
  readonly tls?: Certificates;
  /** Further users, who have the same password, and patterns for what they may not simply do to everything. */
  readonly users?: Readonly<Record<string, Partial<Record<'configure' | 'write' | 'read', string>>>>;
}

/** It takes seconds to start, so a test file shares one. */
export async function startRabbit({ tls, users }: RabbitOptions = {}): Promise<RabbitServer> {
  const folder = mkdtempSync(join(tmpdir(), 'vernal-rabbit-'));
  const [port, tlsPort, epmdPort, nodePort] = [await freePort(), await freePort(), await freePort(), await freePort()];
  const [username, password, virtualHost] = ['shop', randomUUID(), 'shop/eu'];
  const logins = Object.entries({ [username]: {}, ...users });
  const everything = { vhost: virtualHost, configure: '.*', write: '.*', read: '.*' };
  const definitions = {
    vhosts: [{ name: virtualHost }],
    users: logins.map(([name]) => ({ name, password, tags: '' })),
    permissions: logins.map(([user, limits]) => ({ user, ...everything, ...limits })),
  };
  writeFileSync(join(folder, 'definitions.json'), JSON.stringify(definitions));
  const config = [
    `listeners.tcp.1 = 127.0.0.1:${port}`,
    `load_definitions = ${join(folder, 'definitions.json')}`,
    'log.console = true',
    'log.file = false',
  ];
  if (tls) {
    config.push(
      `listeners.ssl.1 = 127.0.0.1:${tlsPort}`,
      `ssl_options.cacertfile = ${tls.ca}`,
      `ssl_options.certfile = ${tls.certificate}`,
      `ssl_options.keyfile = ${tls.key}`,
    );
  }
  writeFileSync(join(folder, 'rabbitmq.conf'), `${config.join('\n')}\n`);
  writeFileSync(join(folder, 'plugins'), '[].\n');

  // Erlang would otherwise start a port mapper of its own, which outlives the node.
  const portMapper = new ServerProcess({
    program: epmd!,
    args: ['-d', '-address', '127.0.0.1', '-port', String(epmdPort)],
    ready: /epmd running/,
    stopSignal: 'SIGKILL',
  });
  const env = {
    PATH: process.env['PATH'],
    LANG: 'C.UTF-8',
    HOME: folder,
    ERL_EPMD_ADDRESS: '127.0.0.1',
    ERL_EPMD_PORT: String(epmdPort),
    ERL_AFLAGS:
      '+S 1 +sbwt none +sbwtdcpu none +sbwtdio none -start_epmd false -kernel inet_dist_use_interface {127,0,0,1}',
    // The script then becomes the node, so that signals reach it.
    RUNNING_UNDER_SYSTEMD: 'true',
    RABBITMQ_NODENAME: 'vernal@localhost',
    RABBITMQ_DIST_PORT: String(nodePort),
    RABBITMQ_CONF_ENV_FILE: join(folder, 'none'),
    RABBITMQ_CONFIG_FILE: join(folder, 'rabbitmq.conf'),
    RABBITMQ_ADVANCED_CONFIG_FILE: join(folder, 'none.config'),
    RABBITMQ_ENABLED_PLUGINS_FILE: join(folder, 'plugins'),
    RABBITMQ_MNESIA_BASE: join(folder, 'data'),
    RABBITMQ_LOG_BASE: join(folder, 'log'),
    RABBITMQ_SCHEDULER_BIND_TYPE: 'u',
  };
  const node = new ServerProcess({
    program: join(scripts!, 'rabbitmq-server'),
    args: [],
    options: { cwd: folder, env },
    ready: /Server startup complete/,
    stopSignal: 'SIGKILL',
  });
  const dispose = async (): Promise<void> => {
    await node.stop();
    await portMapper.stop();
    rmSync(folder, { recursive: true, force: true });
  };
  try {
    await portMapper.start();
    await node.start();
  } catch (error) {
    await dispose();
    throw error;
  }
  return {
    url: `amqp://${username}:${password}@127.0.0.1:${port}/${encodeURIComponent(virtualHost)}`,
    port,
    tlsPort,
    username,
    password,
    virtualHost,
    async control(...args) {
      const own = String(await freePort());
      const ports = { RABBITMQ_CTL_DIST_PORT_MIN: own, RABBITMQ_CTL_DIST_PORT_MAX: own };
      await promisify(execFile)(join(scripts!, 'rabbitmqctl'), args, { cwd: folder, env: { ...env, ...ports } });
    },
    stop: (signal) => node.stop(signal),
    start: () => node.start(),
    [Symbol.asyncDispose]: dispose,
  };
}
