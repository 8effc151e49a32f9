// Seeded sequences of reads, writes, slow calls, transactions and outages, in real processes on one database.
// Every write stores a higher version, so the model need only know the oldest version that each read may give.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { DataSourceAutoConfiguration } from '@vernal/starter-data';
import fc from 'fast-check';
import { Kysely, sql } from 'kysely';
import { expect, it, onTestFinished } from 'vitest';
import { start } from '../../../test/support/contexts.js';
import { describeDatabases } from '../../../test/support/databases.js';
import { isRedisInstalled, type RedisServer, startRedis } from '../../../test/support/redis-server.js';

const STEPS = 1500;
const STEPS_BETWEEN_OUTAGES = 500;

type Send = (command: string, request?: object) => Promise<unknown>;

const steps = fc.record({
  action: fc.constantFrom(
    ...Object.entries({ read: 14, write: 2, slowRead: 3, slowWrite: 1, resume: 2, transact: 7 }).flatMap(
      ([action, weight]) => Array<string>(weight).fill(action),
    ),
  ),
  process: fc.nat(1),
  tenant: fc.constantFrom('acme', 'apex'),
  id: fc.constantFrom(1, 2),
  reader: fc.constantFrom('find', 'label', 'unkeyed', 'row', 'row'),
  writer: fc.constantFrom('evict', 'evict', 'put', 'put', 'put', 'clear'),
  inside: fc.constantFrom('read', 'read', 'read', 'write', 'commit', 'rollback'),
});
type Step = typeof steps extends fc.Arbitrary<infer T> ? T : never;

const rowOf = ({ tenant, id }: Step): string => `${tenant}/${id}`;

class Model {
  reads = 0;
  #lastVersion = 0;
  /** By row: every committed version, and the newest one whose write has returned. */
  readonly #committed = new Map<string, number[]>();
  readonly #settled = new Map<string, number>();
  #slow: { step: Step; name: number; finish: (result: unknown) => void }[] = [];
  #slowCalls = 0;
  #transaction: { send: Send; settled: Map<string, number>; began: number; writes: Map<string, number> } | undefined;

  constructor(private readonly processes: readonly Send[]) {}

  async take(step: Step): Promise<void> {
    const { action, reader, writer } = step;
    if (action === 'resume') return this.resume(step.process);
    if (action === 'transact') return this.#transact(step);
    if (action === 'read' || action === 'slowRead') {
      // A read that meets a slow one may wait for it, so it is checked when that is.
      const mayJoin = this.#slow.some(
        ({ step: other }) =>
          this.#sendOf(other) === this.#sendOf(step) && other.reader === reader && other.id === step.id,
      );
      const check = this.#expectRead(step, this.#settled);
      return this.#call(step, { method: reader, mayJoin }, mayJoin || action === 'slowRead', check);
    }
    // The database would make the write wait for the transaction.
    if (this.#transaction?.writes.has(rowOf(step))) return;
    const version = this.#commit(rowOf(step), ++this.#lastVersion);
    await this.#call(step, { method: writer, version }, action === 'slowWrite', () =>
      this.#settle(rowOf(step), version),
    );
  }

  async resume(process: number): Promise<void> {
    const send = this.#sendOf({ process });
    const calls = this.#slow.filter(({ step }) => this.#sendOf(step) === send);
    this.#slow = this.#slow.filter((call) => !calls.includes(call));
    const results = (await send('resume', { names: calls.map(({ name }) => name) })) as unknown[];
    calls.forEach(({ finish }, index) => finish(results[index]));
  }

  async #call(step: Step, request: object, isSlow: boolean, finish: (result: unknown) => void): Promise<void> {
    if (!isSlow) return finish(await this.#sendOf(step)('call', { ...step, ...request }));
    const name = ++this.#slowCalls;
    this.#slow.push({ step, name, finish });
    await this.#sendOf(step)('pause', { ...step, ...request, name });
  }

  async #transact(step: Step): Promise<void> {
    const row = rowOf(step);
    if (!this.#transaction) {
      const send = this.#sendOf(step);
      this.#transaction = { send, settled: new Map(this.#settled), began: this.#lastVersion, writes: new Map() };
      await send('begin');
      return;
    }
    const { send, settled, began, writes } = this.#transaction;
    if (step.inside === 'read') {
      const check = this.#expectRead(step, settled, writes.get(row));
      check(await send('callInside', { ...step, method: step.reader }));
    } else if (step.inside === 'write') {
      // The database would refuse to change a row that has changed since the snapshot.
      if ((this.#committed.get(row)?.at(-1) ?? 0) > began) return;
      writes.set(row, ++this.#lastVersion);
      await send('callInside', { ...step, method: step.writer, version: writes.get(row) });
    } else {
      this.#transaction = undefined;
      await send('end', { commits: step.inside === 'commit' });
      if (step.inside === 'commit') writes.forEach((version, key) => this.#settle(key, this.#commit(key, version)));
    }
  }

  #expectRead(step: Step, settled: ReadonlyMap<string, number>, own?: number): (result: unknown) => void {
    const { reader: method, tenant, id } = step;
    const oldest = settled.get(rowOf(step)) ?? 0;
    this.reads++;
    return (result) => {
      const committed = [0, ...(this.#committed.get(rowOf(step)) ?? [])];
      const allowed = own === undefined ? committed.filter((version) => version >= oldest) : [own];
      expect(result).toEqual({ method, tenant, id, version: expect.toBeOneOf(allowed) });
    };
  }

  #commit(row: string, version: number): number {
    this.#committed.set(row, [...(this.#committed.get(row) ?? []), version]);
    return version;
  }

  #settle(row: string, version: number): void {
    this.#settled.set(row, Math.max(version, this.#settled.get(row) ?? 0));
  }

  #sendOf({ process }: Pick<Step, 'process'>): Send {
    return this.processes[process % this.processes.length]!;
  }
}

async function startProcess(properties: object): Promise<Send> {
  const child = fork(join(import.meta.dirname, 'fixtures/model-process.js'), [JSON.stringify(properties)], {
    execArgv: [],
  });
  const ended = once(child, 'exit');
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await ended;
  });
  const reply = async () => {
    const [{ result, error }] = await Promise.race([once(child, 'message'), ended.then(() => [{ error: 'It ended' }])]);
    if (error) throw new Error(error);
    return result;
  };
  await reply();
  return (command, request) => (child.send({ command, ...request }), reply());
}

/** Redis comes back from a snapshot. Until a process has sent the evictions that it owes, others may see old entries. */
async function duringOutage(redis: RedisServer, processes: readonly Send[], work: () => Promise<void>): Promise<void> {
  await redis.stop();
  await work();
  for (const send of processes) await send('oweMarker');
  await redis.start();
  for (const send of processes) await expect.poll(() => send('hasCaughtUp'), { timeout: 30_000 }).toBe(true);
}

describeDatabases(
  (database) => {
    it.skipIf(!isRedisInstalled).each([
      ['redis', 1],
      ['simple', 2],
    ])(
      'a cache of the type %s never changes what a call gives, with the seed %i',
      { timeout: 180_000 },
      async (type, seed) => {
        await using redis = await startRedis();
        const properties = {
          'spring.datasource.url': await database.createDatabase(),
          'spring.cache.type': type,
          'spring.data.redis.url': redis.url,
          'spring.data.redis.timeout': '60s',
        };
        const db = (await start([DataSourceAutoConfiguration], { properties })).getBean(Kysely);
        await sql`create table item as select tenant, id, 0 as version
        from (values ('acme'), ('apex')) tenants (tenant), (values (1), (2)) ids (id)`.execute(db);
        const processes = await Promise.all((type === 'redis' ? [1, 2] : [1]).map(() => startProcess(properties)));
        const model = new Model(processes);

        const sequence = fc.sample(steps, { seed, numRuns: STEPS, unbiased: true });
        while (sequence.length > 0) {
          for (const step of sequence.splice(0, STEPS_BETWEEN_OUTAGES)) await model.take(step);
          if (type !== 'redis' || sequence.length === 0) continue;
          await duringOutage(redis, processes, async () => {
            // With Redis away, processes cannot hear of each other's writes, so no load is left for others to wait for.
            for (const process of [0, 1]) await model.resume(process);
            for (const step of sequence.splice(0, 40)) if (!step.action.startsWith('slow')) await model.take(step);
          });
        }
        for (const process of [0, 1]) await model.resume(process);

        // A cache that kept nothing would pass too.
        const selects = await Promise.all(processes.map((send) => send('countSelects')));
        expect(selects.map(Number).reduce((sum, count) => sum + count)).toBeLessThan(model.reads * 0.85);
      },
    );
  },
  ['PostgreSQL'],
);
