// On SQLite in memory, where no disk or network hides a starter's share of the time. Each contestant has a process of its
// own, because Vernal's async context would slow the other's promises too.
import { fileURLToPath } from 'node:url';
import { alternate, medians, pairedRatio, sampleInFreshProcess } from '../harness/measure.js';
import { expectRatio, printFigures } from '../harness/report.js';
import { generatePrismaClient } from './generate.js';
import type { Sample } from './workload.js';

await generatePrismaClient();

for (const orm of ['Drizzle', 'Prisma', 'TypeORM']) {
  const script = fileURLToPath(new URL(`${orm.toLowerCase()}.js`, import.meta.url));
  const program = (mode: string) => (): Sample => sampleInFreshProcess(script, mode, ...process.argv.slice(2));
  const samples = await alternate(5, { 'Through its starter': program('starter'), Alone: program('alone') });
  for (const [title, figure] of [
    ['look a row up by id', 'lookUp'],
    ['insert one row in a transaction', 'insert'],
  ] as const) {
    const of = (sample: Sample): number => sample[figure];
    printFigures(`${orm}: ${title}`, 'µs', medians(samples, of));
    expectRatio('Starter / alone', pairedRatio(samples['Through its starter'], samples.Alone, of), { atMost: 1.15 });
  }
}
