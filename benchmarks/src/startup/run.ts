import { alternate, isQuick, medians, pairedRatio } from '../harness/measure.js';
import { expectRatio, printFigures, printRatio } from '../harness/report.js';
import { APPLICATIONS } from './applications.js';
import { type StartupSample, timeFirstResponse } from './first-response.js';
import { install } from './install.js';

type Name = keyof typeof APPLICATIONS;

type Samples = Record<Name, StartupSample[]>;

/** The size at which the time of a start has a target. */
const JUDGED_SIZE = isQuick ? 20 : 200;

const PAIRS: [label: string, own: Name, peer: Name][] = [
  ['Vernal / NestJS 12', 'Vernal', 'NestJS 12'],
  ['Vernal / NestJS 11, as CommonJS', 'Vernal, CommonJS', 'NestJS 11, CommonJS'],
];

/** @param targets The highest ratio allowed for each of the pairs, as far as they have one. */
function compare(title: string, samples: Samples, measure: keyof StartupSample, targets: number[]): void {
  const figure = (sample: StartupSample): number => sample[measure];
  printFigures(title, measure === 'milliseconds' ? 'ms' : 'MB', medians(samples, figure));
  PAIRS.forEach(([label, own, peer], index) => {
    const [ratio, atMost] = [pairedRatio(samples[own], samples[peer], figure), targets[index]];
    if (atMost === undefined) printRatio(label, ratio);
    else expectRatio(label, ratio, { atMost });
  });
}

const vernalTimes: number[] = [];
for (const size of isQuick ? [2, 20] : [10, 200, 2000]) {
  const starts = (Object.keys(APPLICATIONS) as Name[]).map((name) => {
    const folder = install('startup', name, size);
    return [name, () => timeFirstResponse(folder)];
  });
  const samples = await alternate(21, Object.fromEntries(starts) as Record<Name, () => Promise<StartupSample>>);

  compare(
    `From spawning to the first 200, with ${size} services`,
    samples,
    'milliseconds',
    size === JUDGED_SIZE ? [0.8] : [],
  );
  compare('Resident memory at that moment', samples, 'megabytes', [1, 1]);
  vernalTimes.push(medians(samples, ({ milliseconds }) => milliseconds).Vernal);
}
console.log();
expectRatio("Vernal's time for ten times the services", vernalTimes.at(-1)! / vernalTimes.at(-2)!, { atMost: 10 });
