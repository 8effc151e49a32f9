import { execFile } from 'node:child_process';
import { createHash, randomUUID } from 'node:crypto';
import {
  existsSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { cp } from 'node:fs/promises';
import { homedir, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { findProgram, freePort, isRoot, ServerProcess, unprivilegedIn } from './server-process.js';

export type DatabaseName = 'SQLite' | 'PostgreSQL' | 'MariaDB' | 'MySQL';

/** A database server on a free loopback port, with its data in a temporary folder. For SQLite, only the folder. */
export interface DatabaseServer {
  /** Holds the data, and the server's Unix socket. */
  readonly folder: string;
  /** Makes an empty database and gives its URL, credentials included. */
  createDatabase(): Promise<string>;
  /** Stops the server, which drops every connection, and starts it again on the same port and data. */
  restart(): Promise<void>;
  /** Stops the server and deletes its data. */
  close(): Promise<void>;
}

const run = promisify(execFile);
const DEBIAN_POSTGRES = '/usr/lib/postgresql';
/** Where `.ci/run` installs MySQL. Debian's `mysqld` is MariaDB under another name. */
const MYSQL_HOME = process.env['VERNAL_MYSQL_HOME'] ?? join(homedir(), '.cache/vernal/mysql');

const versions = existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES).toReversed() : [];
const PROGRAMS = {
  PostgreSQL: findProgram(
    'initdb',
    versions.map((version) => join(DEBIAN_POSTGRES, version, 'bin')),
  ),
  MariaDB: findProgram('mariadbd', ['/usr/sbin']),
  MySQL: [join(MYSQL_HOME, 'bin/mysqld')].find((path) => existsSync(path)),
};

export function isInstalled(name: DatabaseName): boolean {
  return name === 'SQLite' || PROGRAMS[name] !== undefined;
}

/** The path of a program that comes with a server, such as `pg_dump`, `mariadb-dump` or `mysqldump`. */
export function programOf(name: Exclude<DatabaseName, 'SQLite'>, program: string): string {
  return name === 'MariaDB' ? findProgram(program)! : join(dirname(realpathSync(PROGRAMS[name]!)), program);
}

/** `settings` gives further arguments for the server, and may first put files in its folder. */
export async function startDatabaseServer(
  name: DatabaseName,
  settings: (folder: string) => readonly string[] = () => [],
): Promise<DatabaseServer> {
  const folder = mkdtempSync(join(tmpdir(), 'vernal-db-'));
  const install = { SQLite: sqlite, PostgreSQL: postgres, MariaDB: mariadb, MySQL: mysql }[name];
  const { server, create } = await install(folder, settings(folder));
  await server?.start();
  let databases = 0;
  return {
    folder,
    createDatabase: () => create(`test_${++databases}`),
    async restart() {
      await server?.stop();
      await server?.start();
    },
    async close() {
      // MySQL takes seconds to save data that is about to be deleted. PostgreSQL must end its children itself.
      await server?.stop(name === 'PostgreSQL' ? 'SIGQUIT' : 'SIGKILL');
      rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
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

async function postgres(folder: string, settings: readonly string[]): Promise<Installation> {
  const program = (name: string): string => programOf('PostgreSQL', name);
  const [data, passwordFile] = [join(folder, 'data'), join(folder, 'password')];
  const [port, password] = [await freePort(), randomUUID()];
  writeFileSync(passwordFile, password);
  const options = unprivilegedIn(folder);
  const setup = ['--username=vernal', '--auth=scram-sha-256', '--encoding=UTF8', '--locale=C', '--no-sync'];
  await run(program('initdb'), [...setup, `--pwfile=${passwordFile}`, data], options);
  const address = `postgres://vernal:${password}@127.0.0.1:${port}`;
  const server = new ServerProcess({
    program: program('postgres'),
    args: ['-D', data, '-h', '127.0.0.1', '-p', String(port), '-k', folder, '-c', 'fsync=off', ...settings],
    options,
    ready: /ready to accept connections/,
    stopSignal: 'SIGINT',
  });
  return {
    server,
    async create(database) {
      await run(program('psql'), ['--no-psqlrc', '-c', `create database ${database}`, `${address}/postgres`]);
      return `${address}/${database}`;
    },
  };
}

function mariadb(folder: string, settings: readonly string[]): Promise<Installation> {
  const options = ['--innodb-log-file-size=8M'];
  return mysqlFamily(folder, {
    server: PROGRAMS.MariaDB!,
    client: programOf('MariaDB', 'mariadb'),
    initialize: ['mariadb-install-db', '--skip-test-db', '--auth-root-authentication-method=normal'],
    options,
    settings,
  });
}

function mysql(folder: string, settings: readonly string[]): Promise<Installation> {
  const options = [
    '--innodb-redo-log-capacity=8M',
    '--skip-log-bin',
    '--innodb-doublewrite=off',
    '--collation-server=utf8mb4_0900_ai_ci',
  ];
  return mysqlFamily(folder, {
    server: PROGRAMS.MySQL!,
    client: programOf('MySQL', 'mysql'),
    initialize: [PROGRAMS.MySQL!, '--initialize-insecure'],
    options,
    settings: ['--mysqlx=off', '--performance-schema=off', '--innodb-buffer-pool-size=32M', ...settings],
  });
}

interface MysqlFlavour {
  readonly server: string;
  readonly client: string;
  readonly initialize: readonly [program: string, ...args: string[]];
  /** For both making the data folder and running on it. */
  readonly options: readonly string[];
  readonly settings: readonly string[];
}

async function mysqlFamily(folder: string, flavour: MysqlFlavour): Promise<Installation> {
  const [socket, initFile] = [join(folder, 'socket'), join(folder, 'init.sql')];
  const [port, password] = [await freePort(), randomUUID()];
  await cp(await emptyDataFolder(flavour), join(folder, 'data'), { recursive: true });
  const statements = ["vernal@'127.0.0.1'", "vernal@'localhost'"].flatMap((user) => [
    `create user if not exists ${user} identified by '${password}';`,
    `grant all on *.* to ${user};`,
  ]);
  writeFileSync(initFile, `${statements.join('\n')}\n`);
  const listen = ['--bind-address=127.0.0.1', `--port=${port}`, `--socket=${socket}`];
  return {
    server: new ServerProcess({
      program: flavour.server,
      args: [...optionsIn(folder, flavour), ...listen, `--init-file=${initFile}`, ...flavour.settings],
      ready: /ready for connections/,
      stopSignal: 'SIGTERM',
    }),
    async create(database) {
      const login = ['--no-defaults', `--socket=${socket}`, '--user=root'];
      await run(flavour.client, [...login, '-e', `create database ${database}`]);
      return `mysql://vernal:${password}@127.0.0.1:${port}/${database}`;
    },
  };
}

function optionsIn(folder: string, { options }: MysqlFlavour): string[] {
  return [
    '--no-defaults',
    `--datadir=${join(folder, 'data')}`,
    `--tmpdir=${folder}`,
    '--innodb-flush-log-at-trx-commit=2',
    '--skip-name-resolve',
    '--character-set-server=utf8mb4',
    ...options,
    ...(isRoot ? ['--user=root'] : []),
  ];
}

/** Making one takes seconds, so each build of a server makes it once and every test copies that. */
async function emptyDataFolder(flavour: MysqlFlavour): Promise<string> {
  const { server, initialize, options } = flavour;
  const build = JSON.stringify([server, statSync(server).mtimeMs, options, process.getuid?.()]);
  const kept = join(tmpdir(), `vernal-empty-db-${createHash('sha256').update(build).digest('hex').slice(0, 12)}`);
  if (existsSync(kept)) return kept;
  const scratch = mkdtempSync(join(tmpdir(), 'vernal-db-'));
  try {
    await run(initialize[0], [...optionsIn(scratch, flavour), ...initialize.slice(1)]);
    renameSync(join(scratch, 'data'), kept);
  } catch (error) {
    // Another test file may have been first.
    if (!existsSync(kept)) throw error;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  return kept;
}
