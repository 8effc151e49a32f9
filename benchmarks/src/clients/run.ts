import { fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { alternate, isQuick, medians, pairedRatio, sampleInFreshProcess } from '../harness/measure.js';
import { expectRatio, printFigures } from '../harness/report.js';
import type { Sample, Trial } from './sample.js';

const SAMPLE = fileURLToPath(new URL('sample.js', import.meta.url));
const server = fork(new URL('server.js', import.meta.url), { execArgv: [] });
const [port] = (await once(server, 'message')) as [number];

function sample(contestant: Trial['contestant'], warmUp: number, calls: number): Sample {
  const counts = isQuick ? { warmUp: 200, calls: 500 } : { warmUp, calls };
  const trial: Trial = { contestant, url: `http://127.0.0.1:${port}`, ...counts };
  return sampleInFreshProcess('--expose-gc', SAMPLE, JSON.stringify(trial));
}

try {
  const samples = await alternate(5, {
    'undici by hand': () => sample('undici by hand', 15_000, 40_000),
    '@nestjs/axios': () => sample('@nestjs/axios', 5000, 5000),
    Vernal: () => sample('Vernal', 15_000, 40_000),
  });
  const speed = ({ perSecond }: Sample): number => perSecond;
  printFigures('GET a small JSON object and check it, from 32 callers', 'calls/s', medians(samples, speed));
  expectRatio('Vernal / undici by hand', pairedRatio(samples.Vernal, samples['undici by hand'], speed), {
    atLeast: 0.9,
  });
  expectRatio('Vernal / @nestjs/axios', pairedRatio(samples.Vernal, samples['@nestjs/axios'], speed), { atLeast: 1 });

  const [before, after] = sample('Vernal', 15_000, 1_000_000).memory;
  printFigures('Memory over a million calls', 'MB', { Before: before / 2 ** 20, After: after / 2 ** 20 });
  expectRatio('after / before', after / before, { atMost: 1.1 });
} finally {
  server.disconnect();
}
