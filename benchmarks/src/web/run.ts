import { deepEqual, equal } from 'node:assert/strict';
import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { compile, generate } from '../harness/generate.js';
import { alternate, isQuick, upperQuartile } from '../harness/measure.js';
import { expectRatio, printFigures } from '../harness/report.js';
import { drive, driver, type Load } from './load.js';
import { SERVERS, STARTERS, VERNAL_WITH_REQUEST_STATE } from './servers.js';

type Name = keyof typeof SERVERS;

const [WARM_UP_SECONDS, SECONDS, PROCESSES, ROUNDS] = isQuick ? [1, 1, 1, 1] : [2, 3, 3, 10];
const NOTE = { title: 'Shopping', body: 'Milk, bread and tea', tags: ['home', 'food'] };
const GET: Load = { path: '/notes/42' };
const POST: Load = { path: '/notes', body: JSON.stringify(NOTE) };

function build(name: string, source: string): string {
  const dependencies = Object.fromEntries(STARTERS.map((starter) => [starter, '*']));
  const manifest = JSON.stringify({ type: 'module', dependencies });
  const folder = generate(`web-${name.replace(/\W/g, '')}`, { 'package.json': manifest, 'src/app.ts': source });
  compile(folder);
  return join(folder, 'dist/app.js');
}

async function withServer<T>(script: string, use: (origin: string, child: ChildProcess) => Promise<T>): Promise<T> {
  const child = fork(script, { execArgv: ['--expose-gc'] });
  const exited = once(child, 'exit');
  try {
    const [{ port }] = await Promise.race([
      once(child, 'message'),
      exited.then(() => Promise.reject(new Error(`${script} did not start.`))),
    ]);
    return await use(`http://127.0.0.1:${port}`, child);
  } finally {
    child.kill('SIGKILL');
    await exited;
  }
}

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

const scripts = Object.entries(SERVERS).map(([name, source]) => [name, build(name, source)] as const);
for (const [, script] of scripts) await withServer(script, checkAnswers);

/** Starts every server afresh, warms each up, and then drives them in turn for a second at a time. */
async function sampleAll(
  load: Load,
  waiting = scripts,
  runs: Record<string, () => Promise<number>> = {},
): Promise<Record<string, number[]>> {
  const [next, ...rest] = waiting;
  if (!next) return alternate(ROUNDS, runs);
  return withServer(next[1], async (origin) => {
    await drive(origin, load, WARM_UP_SECONDS);
    return sampleAll(load, rest, { ...runs, [next[0]]: async () => (await drive(origin, load, 1)).perSecond });
  });
}

for (const [title, load] of Object.entries({ 'GET with a path variable': GET, 'Validated POST': POST })) {
  // Several processes of each, because how well one happens to be compiled varies.
  const sets: Record<string, number[]>[] = [];
  while (sets.length < PROCESSES) sets.push(await sampleAll(load));
  // A shared machine can run at half speed for seconds on end, and a median then shows only who met more such spells.
  const figures = Object.fromEntries(
    scripts.map(([name]) => [name, upperQuartile(sets.flatMap((set) => set[name]!))]),
  ) as Record<Name, number>;
  printFigures(`${title}, driven by ${driver}`, 'requests/s', figures);
  expectRatio('Vernal / Fastify', figures.Vernal / figures.Fastify, { atLeast: 0.9 });
  expectRatio('Vernal / NestJS', figures.Vernal / figures['NestJS on Fastify'], { atLeast: 1 });
}

await withServer(build('memory', VERNAL_WITH_REQUEST_STATE), async (origin, child) => {
  let sent = 0;
  const heapAfter = async (requests: number): Promise<[label: string, megabytes: number]> => {
    for (const goal = sent + requests; sent < goal;) {
      for (const load of [GET, POST]) sent += (await drive(origin, load, SECONDS)).requests;
    }
    child.send('measure');
    const [{ heap }] = await once(child, 'message');
    return [`after ${sent.toLocaleString('en')} requests`, heap / 2 ** 20];
  };
  const [before, after] = [await heapAfter(isQuick ? 1 : 50_000), await heapAfter(isQuick ? 1 : 1_000_000)];
  printFigures(
    "Vernal's heap, with a request-scoped bean and an interceptor",
    'MB',
    Object.fromEntries([before, after]),
  );
  expectRatio('heap at the end / heap when warm', after[1] / before[1], { atMost: 1.1 });
});
