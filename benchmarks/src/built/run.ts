import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from '../harness/generate.js';
import { alternate, isQuick, medians, pairedRatio } from '../harness/measure.js';
import { expectRatio, printFigures, printRatio } from '../harness/report.js';
import { type StartupSample, timeFirstResponse } from '../startup/first-response.js';
import { install } from '../startup/install.js';
import { bundlePeer } from './bundle-peer.js';

/** For each number of services, the most that a built start may take of hand-wired Fastify's. */
const TARGETS = new Map(
  isQuick
    ? [[20, 1]]
    : [
        [10, 1],
        [200, 0.85],
        [2000, 0.7],
      ],
);
/** The size at which the time of a build has a target. */
const JUDGED_SIZE = isQuick ? 20 : 200;

const BUILD = [join(ROOT, 'node_modules/@vernal/cli/bin/vernal.js'), 'build'];
const TSC = [join(ROOT, 'node_modules/typescript/bin/tsc'), '--sourceMap'];
const time = ({ milliseconds }: StartupSample): number => milliseconds;
const memory = ({ megabytes }: StartupSample): number => megabytes;

function timeCommand(folder: string, args: readonly string[]): number {
  const began = performance.now();
  execFileSync(process.execPath, args, { cwd: folder, env: {}, stdio: ['ignore', 'ignore', 'inherit'] });
  return performance.now() - began;
}

async function measureBuild(folder: string): Promise<void> {
  const samples = await alternate(3, {
    'vernal build, beyond tsc': () => timeCommand(folder, BUILD) - timeCommand(folder, TSC),
    'A scanned start': async () => time(await timeFirstResponse(folder)),
  });
  printFigures(`Building ${JUDGED_SIZE} services`, 'ms', medians(samples));
  const ratio = pairedRatio(samples['vernal build, beyond tsc'], samples['A scanned start'], Number);
  expectRatio('The build / a scanned start', ratio, { atMost: 5 });
}

for (const [size, atMost] of TARGETS) {
  const vernal = install('built', 'Vernal', size);
  const nest = install('built', 'NestJS 12', size);
  const fastify = install('built', 'Fastify by hand', size);
  timeCommand(vernal, BUILD);
  const [bundledNest, bundledFastify] = [await bundlePeer(nest), await bundlePeer(fastify)];

  // A long start evens out the machine's changes of speed by itself.
  const samples = await alternate(size > 1000 ? 11 : 21, {
    'Vernal, built': () => timeFirstResponse(vernal, 'build/app.js'),
    'Fastify by hand': () => timeFirstResponse(fastify),
    'NestJS 12, bundled': () => timeFirstResponse(nest, bundledNest),
    'Fastify by hand, bundled': () => timeFirstResponse(fastify, bundledFastify),
  });
  const ratioTo = (peer: keyof typeof samples, figure: typeof time): number =>
    pairedRatio(samples['Vernal, built'], samples[peer], figure);

  printFigures(`From spawning to the first 200, with ${size} services`, 'ms', medians(samples, time));
  expectRatio('Vernal, built / Fastify by hand', ratioTo('Fastify by hand', time), { atMost });
  expectRatio('Vernal, built / NestJS 12, bundled', ratioTo('NestJS 12, bundled', time), { atMost: 0.85 });
  printRatio('Vernal, built / Fastify by hand, bundled', ratioTo('Fastify by hand, bundled', time));
  printFigures('Resident memory at that moment', 'MB', medians(samples, memory));
  expectRatio('Vernal, built / Fastify by hand', ratioTo('Fastify by hand', memory), { atMost: 1.1 });
  if (size === JUDGED_SIZE) await measureBuild(vernal);
}
