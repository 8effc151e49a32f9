import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { findProgram, freePort, ServerProcess, unprivilegedIn } from './server-process.js';

const program = findProgram('pgbouncer', ['/usr/sbin']);

export const isPgBouncerInstalled = program !== undefined;

/** Puts PgBouncer in transaction mode before a PostgreSQL database until the test ends, and gives the URL through it. */
export async function throughPgBouncer(url: string, settings: readonly string[] = []): Promise<string> {
  const pooled = new URL(url);
  const folder = mkdtempSync(join(tmpdir(), 'vernal-pgbouncer-'));
  const port = await freePort();
  const lines = [
    '[databases]',
    `* = host=${pooled.hostname} port=${pooled.port}`,
    '[pgbouncer]',
    'listen_addr = 127.0.0.1',
    `listen_port = ${port}`,
    'unix_socket_dir =',
    'auth_type = scram-sha-256',
    'auth_file = users',
    'pool_mode = transaction',
    // So that one client's transactions do land in different sessions.
    'server_round_robin = 1',
    ...settings,
  ];
  writeFileSync(join(folder, 'pgbouncer.ini'), lines.join('\n'));
  writeFileSync(join(folder, 'users'), `"${pooled.username}" "${pooled.password}"\n`);
  const server = new ServerProcess({
    program: program!,
    args: ['pgbouncer.ini'],
    options: unprivilegedIn(folder),
    ready: /process up/,
    stopSignal: 'SIGKILL',
  });
  onTestFinished(async () => {
    await server.stop();
    rmSync(folder, { recursive: true });
  });
  await server.start();
  pooled.port = String(port);
  return pooled.href;
}
