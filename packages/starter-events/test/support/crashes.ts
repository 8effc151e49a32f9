// Real processes of a built application, which die, freeze and are told to stop.
import { type ChildProcess, execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { DataSource } from '@vernal/starter-data';
import { sql } from 'kysely';
import { expect, it, onTestFinished } from 'vitest';
import { buildSample, temporaryFolder } from '../../../../test/support/built.js';
import type { DatabaseName, TestDatabase } from '../../../../test/support/databases.js';
import { install, STARTER } from './install.js';

const PATIENT = { timeout: 60_000, interval: 100 };
const LONG = { timeout: 180_000 };
const LINKED = '@types/node @vernal/boot @vernal/core @vernal/starter-data better-sqlite3 kysely mysql2 pg zod';

const folder = temporaryFolder();
let built: Promise<string> | undefined;

function build(): Promise<string> {
  const project = join(folder, 'ledger');
  cpSync(join(STARTER, 'test/fixtures/ledger'), project, { recursive: true });
  install(project, LINKED.split(' '));
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ extends: join(STARTER, 'tsconfig.json') }));
  execFileSync(join(STARTER, 'node_modules/.bin/tsc'), ['-p', project, '--noCheck'], { stdio: 'inherit' });
  return buildSample(project, folder);
}

async function clusterOn(database: TestDatabase) {
  const [entry, url] = await Promise.all([(built ??= build()), database.createDatabase()]);
  const dataSource = new DataSource({ url });
  onTestFinished(() => dataSource.close());
  const query = async (text: string) =>
    (await sql.raw<Record<string, unknown>>(text).execute(dataSource.getKysely())).rows;
  const args = [
    `--spring.datasource.url=${url}`,
    '--spring.events.delivery.lease=1s',
    '--spring.main.banner-mode=off',
    '--logging.level.root=warn',
  ];
  return {
    query,
    unfinished: () => query(`select state, crashes from vernal_events where state <> 'completed'`),
    /** The entries and the effects that do not pair off one to one. */
    mismatches: () =>
      query(`select id from (select id, 1 as e, 0 as f from entries union all select entry, 0, 1 from effects) as pairs
        group by id having sum(e) <> 1 or sum(f) <> 1`),
    async launch(): Promise<ChildProcess & { output: string; ended: Promise<unknown[]> }> {
      const child = fork(entry, args, { cwd: folder, execArgv: [], stdio: ['ignore', 'pipe', 'inherit', 'ipc'] });
      const member = Object.assign(child, { output: '', ended: once(child, 'exit') });
      child.stdout!.on('data', (data) => (member.output += data));
      onTestFinished(async () => {
        child.kill('SIGKILL');
        await member.ended;
      });
      await Promise.race([once(child, 'message'), member.ended]);
      return member;
    },
  };
}

/** Processes are costly to start, so each case runs on the databases where its statements differ most. */
export function crashes(database: TestDatabase): void {
  const on = (...names: DatabaseName[]) => (names.includes(database.name) ? it : () => {});

  on('SQLite', 'PostgreSQL')(
    'gives every committed event one effect, and no other any, while processes are killed under load',
    LONG,
    async () => {
      const { launch, query, unfinished, mismatches } = await clusterOn(database);
      const members = await Promise.all([launch(), launch(), launch()]);
      const effects = async () => Number((await query('select count(*) as n from effects'))[0].n);
      for (const member of members) member.send('load');
      for (const [round, member] of members.entries()) {
        await expect.poll(effects, PATIENT).toBeGreaterThan((await effects()) + 20);
        await sleep(round * 7);
        member.kill('SIGKILL');
        if (round < 2) members[round] = await launch();
      }
      await expect.poll(unfinished, PATIENT).toEqual([]);
      expect(await mismatches()).toEqual([]);
    },
  );

  on('MySQL')(
    'keeps an event that kills its process as failed, and not those that were claimed with it',
    LONG,
    async () => {
      const { launch, unfinished, mismatches } = await clusterOn(database);
      const first = await launch();
      first.send(['plain', 'deadly', 'plain', 'keyed', 'plain']);
      await first.ended;
      for (const _ of [2, 3]) await (await launch()).ended;
      await launch();
      await expect.poll(unfinished, PATIENT).toEqual([{ state: 'failed', crashes: 3 }]);
      expect(await mismatches()).toEqual([]);
    },
  );

  on('PostgreSQL', 'MySQL')(
    'frees the locks and rolls back the writes of a process that froze past its lease, and finishes its listeners at SIGTERM',
    LONG,
    async () => {
      const { launch, query, unfinished } = await clusterOn(database);
      const frozen = await launch();
      frozen.send(['freezing']);
      await once(frozen, 'message');
      const other = await launch();
      await expect.poll(unfinished, PATIENT).toEqual([]);
      frozen.kill('SIGCONT');
      await expect.poll(() => frozen.output, PATIENT).toContain('its writes were rolled back');
      expect(await query('select pid, attempt from effects')).toEqual([{ pid: other.pid, attempt: 2 }]);
      other.kill('SIGKILL');

      let begun = 0;
      frozen.on('message', () => ++begun === 1 && frozen.kill('SIGTERM'));
      frozen.send(Array(40).fill('slow'));
      await frozen.ended;
      expect(await query('select entry from effects')).toHaveLength(1 + begun);
      expect(await unfinished()).toEqual(Array.from({ length: 40 - begun }, () => ({ state: 'waiting', crashes: 0 })));
      expect(begun).toBeLessThan(40);
    },
  );
}
