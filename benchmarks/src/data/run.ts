// On SQLite in memory, where no disk or network hides the framework's share of the time. Each contestant has a process
// of its own, because Vernal's async context would slow plain Kysely's promises too.
import { fileURLToPath } from 'node:url';
import { alternate, medians, pairedRatio, sampleInFreshProcess } from '../harness/measure.js';
import { expectRatio, printFigures } from '../harness/report.js';
import type { Sample } from './workload.js';

const program = (name: string) => (): Sample =>
  sampleInFreshProcess(fileURLToPath(new URL(`${name}.js`, import.meta.url)), ...process.argv.slice(2));

const samples = await alternate(7, { Vernal: program('vernal'), Kysely: program('plain-kysely') });

for (const [title, figure, unit, atMost] of [
  ['Look a row up by id', 'lookUp', 'µs', 1.15],
  ['Insert one row in a transaction', 'insert', 'µs', 1.15],
  ['insertAll of 10,000 rows, against one multi-row insert', 'insertAll', 'ms', 2],
  ['saveAll of 10,000 new rows, against one multi-row insert', 'saveAll', 'ms', 2],
  ['saveAll of 10,000 new rows that have ids, against one multi-row insert', 'saveAllWithIds', 'ms', 2],
] as const) {
  printFigures(
    title,
    unit,
    medians(samples, (sample) => sample[figure]),
  );
  expectRatio(
    'Vernal / plain Kysely',
    pairedRatio(samples.Vernal, samples.Kysely, (sample) => sample[figure]),
    { atMost },
  );
}
