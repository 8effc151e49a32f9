import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { compile, generate } from '../harness/generate.js';
import { alternate, isQuick, medians } from '../harness/measure.js';
import { expectRatio, printFigures } from '../harness/report.js';
import { APPLICATIONS } from './applications.js';
import { type StartupSample, timeFirstResponse } from './first-response.js';

type Name = keyof typeof APPLICATIONS;

const ROOT = join(import.meta.dirname, '../..');

function compare(title: string, unit: string, figures: Record<Name, number>, atMost: number): void {
  printFigures(title, unit, figures);
  expectRatio('Vernal / NestJS 12', figures.Vernal / figures['NestJS 12'], { atMost });
  expectRatio('Vernal / NestJS 11, as CommonJS', figures['Vernal, CommonJS'] / figures['NestJS 11, CommonJS'], {
    atMost,
  });
}

const vernalTimes: number[] = [];
for (const size of isQuick ? [2, 20] : [10, 200, 2000]) {
  const starts = Object.entries(APPLICATIONS).map(([name, write]) => {
    const folder = generate(`startup/${name.replace(/\W+/g, '-')}-${size}`, write(size));
    // Beside the package.json, as after an install, since Node looks for it afresh from every file.
    symlinkSync(
      join(ROOT, name.startsWith('NestJS 11') ? 'nest-11' : '', 'node_modules'),
      join(folder, 'node_modules'),
    );
    compile(folder);
    return [name, () => timeFirstResponse(folder)];
  });
  const samples = await alternate(11, Object.fromEntries(starts) as Record<Name, () => Promise<StartupSample>>);

  const times = medians(samples, ({ milliseconds }) => milliseconds);
  compare(`From spawning to the first 200, with ${size} services`, 'ms', times, 0.6);
  vernalTimes.push(times.Vernal);

  const memory = medians(samples, ({ megabytes }) => megabytes);
  compare('Resident memory at that moment', 'MB', memory, 1);
}
console.log();
expectRatio("Vernal's time for ten times the services", vernalTimes.at(-1)! / vernalTimes.at(-2)!, { atMost: 10 });
