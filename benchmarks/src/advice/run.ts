import { fileURLToPath } from 'node:url';
import { alternate, isQuick, medians, sampleInFreshProcess } from '../harness/measure.js';
import { expectRatio, printFigures } from '../harness/report.js';
import type { Trial } from './sample.js';

const SAMPLE = fileURLToPath(new URL('sample.js', import.meta.url));
const LOOK_UP = 'return this.prices.get(id);';

async function compare(title: string, body: string, beans: number): Promise<number> {
  const calls = isQuick ? 20_000 : 20_000_000;
  const sample = (wrapping: Trial['wrapping']) => () =>
    sampleInFreshProcess<number>(SAMPLE, JSON.stringify({ wrapping, body, beans, calls } satisfies Trial));
  const figures = medians(
    await alternate(7, {
      'No advice': sample('none'),
      'Hand-written wrapper': sample('by hand'),
      Vernal: sample('advice'),
    }),
  );
  printFigures(title, 'ns', figures);
  return figures.Vernal / figures['Hand-written wrapper'];
}

const LABEL = 'pass-through interceptor / wrapper';
expectRatio(LABEL, await compare('Call one method that reads a Map', LOOK_UP, 1), { atMost: 2 });
expectRatio(LABEL, await compare('Call such a method on 20 classes in turn', LOOK_UP, 20), { atMost: 2 });

// The engine compiles this method and its wrapper away, so the figures show what advice adds to an empty loop.
const ratio = await compare('Call one method that does nothing', 'return id;', 1);
console.log(`         ${LABEL}: ${ratio.toFixed(2)} (no target)`);
