import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { type DatabaseServer, isInstalled, startDatabaseServer } from '../../../test/support/database-servers.js';
import { describeDatabases } from '../../../test/support/databases.js';
import { proxyTo } from '../../../test/support/tcp-proxy.js';
import { start } from './support/context.js';
import { failureOf, openDataSource } from './support/ledger.js';

const hasChannelBinding = 'enableChannelBinding' in new pg.Client();

/** Makes NAME.crt, which is its own authority, and NAME.key. */
function certify(folder: string, name: string, subject: string): void {
  const key = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:prime256v1', '-nodes', '-keyout', `${name}.key`];
  const names = ['-subj', `/CN=${name}`, '-addext', `subjectAltName=${subject}`];
  execFileSync('openssl', ['req', '-x509', ...key, ...names, '-out', `${name}.crt`], { cwd: folder, stdio: 'ignore' });
}

const SERVERS = (['PostgreSQL', 'MariaDB', 'MySQL'] as const).filter(isInstalled);

describe.each(SERVERS)('%s with a certificate for 127.0.0.1', (name) => {
  const isPostgres = name === 'PostgreSQL';
  let server: DatabaseServer;
  let url: string;
  const file = (base: string) => join(server.folder, base);

  beforeAll(async () => {
    server = await startDatabaseServer(name, (folder) => {
      certify(folder, 'server', 'IP:127.0.0.1');
      certify(folder, 'stranger', 'IP:127.0.0.1');
      const [cert, key] = [join(folder, 'server.crt'), join(folder, 'server.key')];
      return isPostgres
        ? ['--ssl=on', `--ssl_cert_file=${cert}`, `--ssl_key_file=${key}`]
        : [`--ssl-cert=${cert}`, `--ssl-key=${key}`];
    });
    url = await server.createDatabase();
  });
  afterAll(() => server?.close());

  const isEncrypted = async (given: string) => {
    const query = isPostgres
      ? sql`select cipher as "Value" from pg_stat_ssl where pid = pg_backend_pid()`
      : sql`show session status like 'Ssl_cipher'`;
    const { rows } = await query.execute(openDataSource({ url: given }).getKysely());
    return Boolean((rows[0] as { Value: unknown }).Value);
  };

  it('is reached over TLS unless the URL says not to', async () => {
    expect(await isEncrypted(url)).toBe(true);
    expect(await isEncrypted(`${url}?sslMode=PREFERRED`)).toBe(true);
    expect(await isEncrypted(`${url}?sslmode=no-verify`)).toBe(true);
    expect(await isEncrypted(`${url}?sslmode=disable`)).toBe(false);
  });

  it('is checked against the authority and the address', async () => {
    const trusted = `sslMode=VERIFY_IDENTITY&sslrootcert=${file('server.crt')}`;
    const byName = url.replace('127.0.0.1', 'localhost');
    expect(await isEncrypted(`${url}?${trusted}`)).toBe(true);
    expect(await isEncrypted(`${byName}?sslmode=verify-ca&sslCa=${file('server.crt')}`)).toBe(true);
    await expect(isEncrypted(`${byName}?${trusted}`)).rejects.toThrow(/localhost/);
    for (const query of ['ssl', 'useSSL=true', 'sslrootcert=system', `sslCa=${file('stranger.crt')}`])
      await expect(isEncrypted(`${url}?${query}`)).rejects.toThrow(/self-signed[^]*sslrootcert=FILE/);
  });

  it("takes its TLS settings from Hikari's properties too", async () => {
    const properties = { 'spring.datasource.hikari.data-source-properties.sslMode': 'verify-full' };
    await expect(start({ url, properties })).rejects.toThrow(/self-signed/);
  });

  it('is reached through its Unix socket, with a user and no host', async () => {
    const { protocol, username, password, pathname, port } = new URL(url);
    const socket = isPostgres ? `host=${server.folder}&port=${port}` : `socketPath=${file('socket')}`;
    expect(await isEncrypted(`${protocol}//${username}:${password}@${pathname}?${socket}`)).toBe(false);
  });

  it.runIf(isPostgres && !hasChannelBinding)('is refused channel binding by a pg that has none', async () => {
    await expect(isEncrypted(`${url}?channel_binding=require`)).rejects.toThrow('npm install pg@latest');
  });

  it.runIf(isPostgres && hasChannelBinding)('gives channel binding, or is not given the password', async () => {
    expect(await isEncrypted(`${url}?channel_binding=require`)).toBe(true);
    const rules = file('data/pg_hba.conf');
    const admit = async (text: string) => (writeFileSync(rules, text), server.restart());
    const usual = readFileSync(rules, 'utf8');
    for (const method of ['password', 'trust']) {
      await admit(usual.replaceAll('scram-sha-256', method));
      await expect(isEncrypted(`${url}?channel_binding=require`)).rejects.toThrow(/requires channel binding/);
    }
    await admit(usual.replaceAll(/^host /gm, 'hostnossl '));
    expect(await isEncrypted(url)).toBe(false);
    await admit(usual);
  });
});

describeDatabases(
  (database) => {
    it('is told nothing if the URL asks for the TLS that it lacks', async () => {
      const proxy = await proxyTo(await database.createDatabase());
      const queries = ['ssl', 'ssl=TRUE', 'ssl=require', 'SSLMODE=Required', 'sslMode=verify-full', 'useSSL=true'];
      if (database.dialect === 'mysql') queries.push('requireSSL=true');
      else if (hasChannelBinding) queries.push('channel_binding=require');
      for (const query of queries) {
        const error = await failureOf(openDataSource({ url: `${proxy.url}?${query}` }).ping());
        expect(error.message).toMatch(/does not support (SSL|secure)/);
      }
      expect(proxy.sent()).not.toContain('vernal');
      await openDataSource({ url: proxy.url }).ping();
      expect(proxy.sent()).toContain('vernal');
    });
  },
  ['PostgreSQL', 'MariaDB'],
);
