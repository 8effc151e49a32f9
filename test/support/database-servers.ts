import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { chownSync, existsSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { findProgram, freePort, ServerProcess } from './server-process.js';

export type DatabaseName = 'SQLite' | 'PostgreSQL' | 'MariaDB';

/** A database server on a free loopback port, with its data in a temporary folder. For SQLite, only the folder. */
export interface DatabaseServer {
  /** Makes an empty database and gives its URL, credentials included. */
  createDatabase(): Promise<string>;
  /** Stops the server, which drops every connection, and starts it again on the same port and data. */
  restart(): Promise<void>;
  /** Stops the server and deletes its data. */
  close(): Promise<void>;
}

const run = promisify(execFile);
const isRoot = process.getuid?.() === 0;
const NOBODY = 65534;
const DEBIAN_POSTGRES = '/usr/lib/postgresql';

const versions = existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES).toReversed() : [];
const initdb = findProgram(
  'initdb',
  versions.map((version) => join(DEBIAN_POSTGRES, version, 'bin')),
);
const mariadbd = findProgram('mariadbd', ['/usr/sbin']);

export function isInstalled(name: DatabaseName): boolean {
  return name === 'SQLite' || (name === 'PostgreSQL' ? initdb : mariadbd) !== undefined;
}

export async function startDatabaseServer(name: DatabaseName): Promise<DatabaseServer> {
  const folder = mkdtempSync(join(tmpdir(), 'vernal-db-'));
  const { server, create } = await { SQLite: sqlite, PostgreSQL: postgres, MariaDB: mariadb }[name](folder);
  await server?.start();
  let databases = 0;
  return {
    createDatabase: () => create(`test_${++databases}`),
    async restart() {
      await server?.stop();
      await server?.start();
    },
    async close() {
      await server?.stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

interface Installation {
  readonly server?: ServerProcess;
  readonly create: (database: string) => Promise<string>;
}

async function sqlite(folder: string): Promise<Installation> {
  return { create: async (database) => `sqlite:${join(folder, database)}.db` };
}

async function postgres(folder: string): Promise<Installation> {
  const program = (name: string): string => join(dirname(realpathSync(initdb!)), name);
  const [data, passwordFile] = [join(folder, 'data'), join(folder, 'password')];
  const [port, password] = [await freePort(), randomUUID()];
  // PostgreSQL refuses to run as root.
  const options = { cwd: folder, ...(isRoot && { uid: NOBODY, gid: NOBODY }) };
  if (isRoot) chownSync(folder, NOBODY, NOBODY);
  writeFileSync(passwordFile, password);
  const setup = ['--username=vernal', '--auth=scram-sha-256', '--encoding=UTF8', '--locale=C', '--no-sync'];
  await run(program('initdb'), [...setup, `--pwfile=${passwordFile}`, data], options);
  const address = `postgres://vernal:${password}@127.0.0.1:${port}`;
  return {
    server: new ServerProcess({
      program: program('postgres'),
      args: ['-D', data, '-h', '127.0.0.1', '-p', String(port), '-k', '', '-c', 'fsync=off'],
      options,
      ready: /ready to accept connections/,
      stopSignal: 'SIGINT',
    }),
    async create(database) {
      await run(program('psql'), ['--no-psqlrc', '-c', `create database ${database}`, `${address}/postgres`]);
      return `${address}/${database}`;
    },
  };
}

async function mariadb(folder: string): Promise<Installation> {
  const [socket, initFile] = [join(folder, 'socket'), join(folder, 'init.sql')];
  const [port, password] = [await freePort(), randomUUID()];
  const settings = [
    '--no-defaults',
    `--datadir=${join(folder, 'data')}`,
    `--tmpdir=${folder}`,
    '--innodb-log-file-size=8M',
    '--innodb-flush-log-at-trx-commit=2',
    '--skip-name-resolve',
    ...(isRoot ? ['--user=root'] : []),
  ];
  await run('mariadb-install-db', [...settings, '--skip-test-db', '--auth-root-authentication-method=normal']);
  writeFileSync(initFile, `grant all on *.* to vernal@'127.0.0.1' identified by '${password}';\n`);
  const listen = ['--bind-address=127.0.0.1', `--port=${port}`, `--socket=${socket}`];
  return {
    server: new ServerProcess({
      program: mariadbd!,
      args: [...settings, ...listen, `--init-file=${initFile}`, '--character-set-server=utf8mb4'],
      ready: /ready for connections/,
      stopSignal: 'SIGTERM',
    }),
    async create(database) {
      await run('mariadb', ['--no-defaults', `--socket=${socket}`, '--user=root', '-e', `create database ${database}`]);
      return `mysql://vernal:${password}@127.0.0.1:${port}/${database}`;
    },
  };
}
