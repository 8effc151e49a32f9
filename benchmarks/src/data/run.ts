// On SQLite in memory, where no disk or network hides the framework's share of the time. Each contestant has a process
// of its own, because Vernal's async context would slow plain Kysely's promises too.
import { fileURLToPath } from 'node:url';
import { alternate, medians, sampleInFreshProcess } from '../harness/measure.js';
import { expectRatio, printFigures } from '../harness/report.js';
import type { Sample } from './workload.js';

const program = (name: string) => (): Sample =>
  sampleInFreshProcess(fileURLToPath(new URL(`${name}.js`, import.meta.url)), ...process.argv.slice(2));

const samples = await alternate(7, { Vernal: program('vernal'), Kysely: program('plain-kysely') });

for (const [title, figure] of [
  ['Look a row up by id', 'lookUp'],
  ['Insert one row in a transaction', 'insert'],
] as const) {
  const figures = medians(samples, (sample) => sample[figure]);
  printFigures(title, 'µs', figures);
  expectRatio('Vernal / plain Kysely', figures.Vernal / figures.Kysely, { atMost: 1.15 });
}
