import { join } from 'node:path';
import { compile, generate } from '../harness/generate.js';
import { alternate, isQuick, medians, pairedRatio, sampleInFreshProcess } from '../harness/measure.js';
import { expectRatio, printFigures } from '../harness/report.js';
import { type ContestantName, CONTESTANTS } from './contestants.js';
import { callProgram, type CallSample, startProgram, type StartSample } from './programs.js';

const [SMALL, LARGE] = isQuick ? [10, 100] : [1000, 10_000];
const names = Object.keys(CONTESTANTS) as ContestantName[];
const fileOf = (name: ContestantName, program: string | number): string => `${name.replace(/\W/g, '')}-${program}`;

const folder = generate(
  'container',
  Object.fromEntries(
    names.flatMap((name) => [
      ...[SMALL, LARGE].map((size) => [`src/${fileOf(name, size)}.ts`, startProgram(CONTESTANTS[name], size)]),
      [`src/${fileOf(name, 'calls')}.ts`, callProgram(CONTESTANTS[name], SMALL)],
    ]),
  ) as Record<string, string>,
);
compile(folder);

function sample<Sample>(rounds: number, program: string | number): Promise<Record<ContestantName, Sample[]>> {
  const runs = names.map((name) => [
    name,
    () => sampleInFreshProcess('--expose-gc', join(folder, 'dist', `${fileOf(name, program)}.js`)),
  ]);
  return alternate(rounds, Object.fromEntries(runs) as Record<ContestantName, () => Sample>);
}

function compare<Sample>(
  title: string,
  unit: string,
  samples: Record<ContestantName, Sample[]>,
  figure: (sample: Sample) => number,
): void {
  const { Vernal, ...peers } = samples;
  printFigures(title, unit, medians(samples, figure));
  const ratios = Object.values(peers).map((peer) => pairedRatio(Vernal, peer, figure));
  expectRatio('Vernal / fastest peer', Math.max(...ratios), { atMost: 1 });
}

const timeOf = ({ milliseconds }: StartSample): number => milliseconds;
const growth: StartSample[] = [];
for (const size of [SMALL, LARGE]) {
  const samples = await sample<StartSample>(41, size);
  compare(`Define, register and create ${size} singletons, in a fresh process`, 'ms', samples, timeOf);
  growth.push({
    milliseconds: medians(samples, timeOf).Vernal,
    megabytes: medians(samples, ({ megabytes }) => megabytes).Vernal,
  });
}

const [small, large] = growth as [StartSample, StartSample];
printFigures("Vernal's heap, classes included", 'MB', {
  [`${SMALL} beans`]: small.megabytes,
  [`${LARGE} beans`]: large.megabytes,
});
expectRatio('time for ten times the beans', large.milliseconds / small.milliseconds, { atMost: 12 });
expectRatio('memory for ten times the beans', large.megabytes / small.megabytes, { atMost: 12 });

const calls = await sample<CallSample>(5, 'calls');
compare('Look a singleton up by class', 'ns', calls, ({ lookUp }) => lookUp);
compare('Create a graph of five prototypes', 'ns', calls, ({ prototypes }) => prototypes);
