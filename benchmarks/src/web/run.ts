import { deepEqual, equal } from 'node:assert/strict';
import { once } from 'node:events';
import { isQuick } from '../harness/measure.js';
import { expectRatio, printFigures } from '../harness/report.js';
import { buildServer, compare, withServer } from './compare.js';
import { drive, driver, type Load } from './load.js';
import { SERVERS, STARTERS, VERNAL_WITH_REQUEST_STATE } from './servers.js';

type Name = keyof typeof SERVERS;

/** The numbers of requests after which the heap is measured. */
const [WARM, END] = isQuick ? [1, 2] : [100_000, 1_000_000];
const NOTE = { title: 'Shopping', body: 'Milk, bread and tea', tags: ['home', 'food'] };
const GET: Load = { path: '/notes/42' };
const POST: Load = { path: '/notes', body: JSON.stringify(NOTE) };

const build = (name: string, source: string): string => buildServer(`web-${name}`, source, STARTERS);

/** The comparison is fair only if every server gives the same answers and really validates. */
async function checkAnswers(origin: string): Promise<void> {
  const post = (note: object): Promise<Response> =>
    fetch(origin + POST.path, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(note),
    });
  deepEqual(await (await fetch(origin + GET.path)).json(), { id: 42, ...NOTE });
  deepEqual(await (await post({ ...NOTE, extra: 1 })).json(), { id: 1, ...NOTE });
  equal((await fetch(`${origin}/notes/abc`)).status, 400);
  equal((await post({ ...NOTE, title: '' })).status, 400);
}

const scripts = Object.entries(SERVERS).map(([name, source]) => [name as Name, build(name, source)] as const);
for (const [, script] of scripts) await withServer(script, checkAnswers);

for (const [title, load] of Object.entries({ 'GET with a path variable': GET, 'Validated POST': POST })) {
  const figures = await compare(scripts, load);
  printFigures(`${title}, driven by ${driver}`, 'requests/s', figures);
  expectRatio('Vernal / Fastify', figures.Vernal / figures.Fastify, { atLeast: 0.9 });
  expectRatio('Vernal / NestJS', figures.Vernal / figures['NestJS on Fastify'], { atLeast: 1 });
}

await withServer(build('memory', VERNAL_WITH_REQUEST_STATE), async (origin, child) => {
  let sent = 0;
  const heapAfter = async (requests: number): Promise<[label: string, megabytes: number]> => {
    do {
      for (const load of [GET, POST]) sent += (await drive(origin, load, 1)).requests;
    } while (sent < requests);
    child.send('measure');
    const [{ heap }] = await once(child, 'message');
    return [`after ${sent.toLocaleString('en')} requests`, heap / 2 ** 20];
  };
  const [before, after] = [await heapAfter(WARM), await heapAfter(END)];
  printFigures(
    "Vernal's heap, with a request-scoped bean and an interceptor",
    'MB',
    Object.fromEntries([before, after]),
  );
  expectRatio('heap after a million requests / after the first 100,000', after[1] / before[1], { atMost: 1.1 });
});
