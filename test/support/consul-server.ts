import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { freePort, ServerProcess } from './server-process.js';

/** Where `.ci/run` installs Consul. */
const PROGRAM = join(process.env['VERNAL_CONSUL_HOME'] ?? join(homedir(), '.cache/vernal/consul'), 'bin/consul');

export const isConsulInstalled: boolean = existsSync(PROGRAM);

/** A Consul agent on free loopback ports. It keeps its data in memory, so it comes back empty after a stop. */
export interface ConsulServer extends AsyncDisposable {
  readonly url: string;
  /** The `spring.cloud.consul.*` keys that lead to it. */
  readonly properties: Readonly<Record<string, string>>;
  stop(): Promise<void>;
  start(): Promise<void>;
}

/** @param settings More of the agent's configuration, in HCL. */
export async function startConsul(...settings: string[]): Promise<ConsulServer> {
  const [http, rpc, serf] = await Promise.all([freePort(), freePort(), freePort()]);
  const server = new ServerProcess({
    program: PROGRAM,
    args: [
      ...'agent -dev -node=test -bind=127.0.0.1 -client=127.0.0.1 -log-level=info'.split(' '),
      ...`-http-port=${http} -server-port=${rpc} -serf-lan-port=${serf} -serf-wan-port=-1 -dns-port=-1 -grpc-port=-1`.split(
        ' ',
      ),
      '-hcl=disable_update_check=true',
      '-hcl=connect{enabled=false}',
      ...settings.map((setting) => `-hcl=${setting}`),
    ],
    options: { env: { CHECKPOINT_DISABLE: '1' } },
    ready: /Synced node info/,
    stopSignal: 'SIGKILL',
  });
  await server.start();
  return {
    url: `http://127.0.0.1:${http}`,
    properties: { 'spring.cloud.consul.host': '127.0.0.1', 'spring.cloud.consul.port': String(http) },
    stop: () => server.stop(),
    start: () => server.start(),
    [Symbol.asyncDispose]: () => server.stop(),
  };
}
