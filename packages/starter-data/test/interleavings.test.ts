import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { describeDatabases } from '../../../test/support/databases.js';
import { openLedger } from './support/ledger.js';

/** A transactional call that runs its steps in turn or all at once, and may not wait for them or mind their failure. */
interface Call {
  readonly propagation: 'REQUIRED' | 'NESTED';
  readonly style: 'in turn' | 'at once' | 'catching' | 'not awaiting';
  readonly steps: readonly Step[];
}
type Step = 'write' | 'duplicate' | 'pause' | 'throw' | Call;

const { call } = fc.letrec<{ call: Call; step: Step }>((tie) => ({
  call: fc.record({
    propagation: fc.constantFrom('REQUIRED', 'NESTED'),
    style: fc.constantFrom('in turn', 'at once', 'catching', 'not awaiting'),
    steps: fc.array(tie('step'), { minLength: 1, maxLength: 4 }),
  }),
  step: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('write', 'write', 'write', 'write', 'pause', 'pause', 'duplicate', 'throw'),
    tie('call'),
  ),
}));

describeDatabases((database) => {
  it('however calls interleave, a write is saved exactly if it and every call around it succeeded', async () => {
    const { db, template, add, names } = await openLedger(await database.createDatabase(), { maxSize: 1 });
    await add('taken');

    const property = fc.asyncProperty(call, async (root) => {
      const failed = new Set<string>();
      const writes: string[] = [];
      const started: Promise<unknown>[] = [];
      const begin = (step: Step, path: string): Promise<unknown> => {
        const running = perform(step, path);
        started.push(running.catch(() => failed.add(path)));
        return running;
      };
      const perform = async (step: Step, path: string): Promise<unknown> => {
        if (step === 'throw') throw new Error('boom');
        if (step === 'pause') return setImmediate();
        if (step === 'duplicate') return add('taken');
        if (step === 'write') return writes.push(path) && add(path);
        const work = async () => {
          const steps = step.steps.map((each, index) => () => begin(each, `${path}${index}`));
          if (step.style === 'at once') return Promise.all(steps.map((next) => next()));
          if (step.style === 'not awaiting')
            return Promise.race([setImmediate(), Promise.allSettled(steps.map((next) => next()))]);
          for (const next of steps) await (step.style === 'catching' ? next().catch(() => {}) : next());
          return undefined;
        };
        return template.execute(work, { propagation: step.propagation });
      };

      await begin(root, '#').catch(() => {});
      for (const running of started) await running;
      const acknowledged = writes.filter((path) => ![...failed].some((prefix) => path.startsWith(prefix)));
      const saved = (await names()).filter((name) => name !== 'taken');
      await db.deleteFrom('entries').where('name', '<>', 'taken').execute();
      expect(saved.sort()).toEqual(acknowledged.sort());
    });
    await fc.assert(property, { numRuns: 400 });
  });
});
