// Three real processes of one application, compiled by tsc and configured only by the starters it has installed.
import { type ChildProcess, execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { describeDatabases } from '../../../test/support/databases.js';
import { isRedisInstalled, startRedis } from '../../../test/support/redis-server.js';

const STARTER = join(import.meta.dirname, '..');
const SLOW = { timeout: 30_000 };

interface Message {
  readonly result?: unknown;
  readonly tick?: number;
  readonly holder?: number;
}

/** Installs the application in a temporary folder, and compiles it. */
function buildShop(): string {
  const folder = mkdtempSync(join(tmpdir(), 'vernal-shop-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync(join(STARTER, 'test/fixtures/shop'), folder, { recursive: true });
  for (const scope of ['@types', '@vernal']) mkdirSync(join(folder, 'node_modules', scope), { recursive: true });
  for (const name of [
    '@types/node',
    '@vernal/boot',
    '@vernal/core',
    '@vernal/starter-cache',
    '@vernal/starter-data',
    'kysely',
    'pg',
  ]) {
    symlinkSync(join(STARTER, 'node_modules', name), join(folder, 'node_modules', name));
  }
  symlinkSync(STARTER, join(folder, 'node_modules/@vernal/starter-scheduling'));
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ extends: join(STARTER, 'tsconfig.json') }));
  execFileSync(join(STARTER, 'node_modules/.bin/tsc'), ['-p', folder], { stdio: 'inherit' });
  return folder;
}

function resultOf(child: ChildProcess, method?: 'price' | 'raise'): Promise<unknown> {
  if (method) child.send(method);
  return new Promise((resolve, reject) => {
    child.on('message', (message: Message) => 'result' in message && resolve(message.result));
    child.once('exit', (code) => reject(new Error(`The process ended with ${code}`)));
  });
}

describeDatabases(
  (database) => {
    it.skipIf(!isRedisInstalled).each(['redis', 'database'])(
      'share a cache and their jobs, with locks in the %s',
      { timeout: 120_000 },
      async (type) => {
        const shop = buildShop();
        const redis = await startRedis();
        onTestFinished(async () => redis[Symbol.asyncDispose]());
        const args = [
          `--spring.datasource.url=${await database.createDatabase()}`,
          `--spring.data.redis.url=${redis.url}`,
          '--spring.cache.type=redis',
          `--spring.task.scheduling.lock.type=${type}`,
          '--spring.task.scheduling.lock.lease=4s',
          '--spring.main.banner-mode=off',
          '--logging.level.root=warn',
        ];
        const [ticks, holders]: [number[], number[]] = [[], []];
        const processes = [1, 2, 3].map(() => fork(join(shop, 'dist/app.js'), args, { cwd: shop, execArgv: [] }));
        for (const child of processes) {
          const ended = once(child, 'exit');
          onTestFinished(async () => {
            child.kill('SIGKILL');
            await ended;
          });
          child.on(
            'message',
            ({ tick, holder }: Message) => (tick && ticks.push(tick)) || (holder && holders.push(holder)),
          );
        }
        await Promise.all(processes.map((child) => resultOf(child)));
        const [first, second, third] = processes as [ChildProcess, ChildProcess, ChildProcess];
        const prices = async (...order: ChildProcess[]) => {
          const seen = [];
          for (const child of order) seen.push(await resultOf(child, 'price'));
          return seen;
        };

        expect(await prices(first, second, third)).toEqual(Array(3).fill({ price: 10, readBy: first.pid }));
        await resultOf(second, 'raise');
        expect(await prices(third, first, second)).toEqual(Array(3).fill({ price: 11, readBy: third.pid }));

        // More ticks than the lease has seconds, so the endless job has had to renew its lock.
        ticks.length = 0;
        await expect.poll(() => ticks.length, SLOW).toBeGreaterThan(5);
        expect(ticks).toEqual([...new Set(ticks)].filter((tick) => tick % 1000 === 0));
        expect(holders).toHaveLength(1);

        processes.find(({ pid }) => pid === holders[0])!.kill('SIGKILL');
        await expect.poll(() => new Set(holders).size, SLOW).toBe(2);
      },
    );
  },
  ['PostgreSQL'],
);
