import { join } from 'node:path';
import { compile, generate } from '../harness/generate.js';
import { alternate, isQuick, medians, pairedRatio, sampleInFreshProcess } from '../harness/measure.js';
import { expectRatio, printFigures } from '../harness/report.js';
import { CONTESTANTS, NO_CONTAINER } from './contestants.js';
import { callProgram, type CallSample, type Order, startProgram, type StartSample } from './programs.js';

type Samples<Sample> = Record<string, Sample[]>;

const [SMALL, LARGE] = isQuick ? [10, 100] : [1000, 10_000];
const STARTS: [number, Order][] = [
  [SMALL, 'needs first'],
  [LARGE, 'needs first'],
  [LARGE, 'users first'],
];
const YARDSTICK = 'tsyringe';
const FLOOR = 'No container';
const names = Object.keys(CONTESTANTS);
const peers = names.filter((name) => name !== 'Vernal');
const fileOf = (...parts: (string | number)[]): string => parts.join('-').replace(/[^\w-]/g, '');

const sources: Record<string, string> = {};
for (const [name, contestant] of Object.entries(CONTESTANTS)) {
  for (const start of STARTS) sources[`src/${fileOf(name, ...start)}.ts`] = startProgram(contestant, ...start);
  sources[`src/${fileOf(name, 'calls')}.ts`] = callProgram(contestant, SMALL);
}
sources[`src/${fileOf(FLOOR, LARGE, 'needs first')}.ts`] = startProgram(NO_CONTAINER, LARGE, 'needs first');
const folder = generate('container', sources);
compile(folder);

function sample<Sample>(rounds: number, runners: string[], ...program: (string | number)[]): Promise<Samples<Sample>> {
  const runs = runners.map((name) => [
    name,
    () => sampleInFreshProcess('--expose-gc', join(folder, 'dist', `${fileOf(name, ...program)}.js`)),
  ]);
  return alternate(rounds, Object.fromEntries(runs) as Record<string, () => Sample>);
}

const timeOf = ({ milliseconds }: StartSample): number => milliseconds;

/** A short heat shows every peer. Telling close times apart takes many rounds, which only the yardstick runs. */
async function compareStarts(size: number, order: Order): Promise<StartSample> {
  const heat = medians(await sample<StartSample>(7, peers, size, order), timeOf);
  const floor = size === LARGE && order === 'needs first' ? [FLOOR] : [];
  const samples = await sample<StartSample>(41, [YARDSTICK, 'Vernal', ...floor], size, order);
  const times = { ...heat, ...medians(samples, timeOf) };
  printFigures(`Define, register and create ${size} singletons, ${order}, in a fresh process`, 'ms', times);
  if (size === LARGE) {
    expectRatio(`Vernal / ${YARDSTICK}`, pairedRatio(samples.Vernal!, samples[YARDSTICK]!, timeOf), { atMost: 1.5 });
  }
  return { milliseconds: times.Vernal!, megabytes: medians(samples, ({ megabytes }) => megabytes).Vernal! };
}

const starts: StartSample[] = [];
for (const start of STARTS) starts.push(await compareStarts(...start));

const [small, large] = starts as [StartSample, StartSample];
printFigures("Vernal's heap, classes included", 'MB', {
  [`${SMALL} beans`]: small.megabytes,
  [`${LARGE} beans`]: large.megabytes,
});
expectRatio('time for ten times the beans', large.milliseconds / small.milliseconds, { atMost: 12 });
expectRatio('memory for ten times the beans', large.megabytes / small.megabytes, { atMost: 12 });

const calls = await sample<CallSample>(5, names, 'calls');
const lookUpOf = ({ lookUp }: CallSample): number => lookUp;
printFigures('Look a singleton up by class', 'ns', medians(calls, lookUpOf));
const ratios = peers.map((peer) => pairedRatio(calls.Vernal!, calls[peer]!, lookUpOf));
expectRatio('Vernal / fastest peer', Math.max(...ratios), { atMost: 1 });
printFigures(
  'Create a graph of five prototypes',
  'ns',
  medians(calls, ({ prototypes }) => prototypes),
);
