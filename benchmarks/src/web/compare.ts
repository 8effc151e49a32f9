import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { compile, generate } from '../harness/generate.js';
import { alternate, isQuick, upperQuartile } from '../harness/measure.js';
import { drive, type Load } from './load.js';

const [WARM_UP_SECONDS, PROCESSES, ROUNDS] = isQuick ? [1, 1, 1] : [2, 3, 8];

type Scripts<Name extends string> = readonly (readonly [name: Name, script: string])[];

/** Compiles a server that has these starters installed, and gives its script. */
export function buildServer(name: string, source: string, starters: readonly string[]): string {
  const dependencies = Object.fromEntries(starters.map((starter) => [starter, '*']));
  const manifest = JSON.stringify({ type: 'module', dependencies });
  const folder = generate(name.replace(/[^\w-]/g, ''), { 'package.json': manifest, 'src/app.ts': source });
  compile(folder);
  return join(folder, 'dist/app.js');
}

export async function withServer<T>(
  script: string,
  use: (origin: string, child: ChildProcess) => Promise<T>,
): Promise<T> {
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

/** The requests per second that each server answers. */
export async function compare<Name extends string>(scripts: Scripts<Name>, load: Load): Promise<Record<Name, number>> {
  // Several processes of each, because how well one happens to be compiled varies.
  const sets: Record<string, number[]>[] = [];
  while (sets.length < PROCESSES) sets.push(await sampleAll(load, scripts));
  // A shared machine can run at half speed for seconds on end, and a median then shows only who met more such spells.
  const figures = scripts.map(([name]) => [name, upperQuartile(sets.flatMap((set) => set[name]!))]);
  return Object.fromEntries(figures) as Record<Name, number>;
}

/** Starts every server afresh, warms each up, and then drives them in turn for a second at a time. */
async function sampleAll(
  load: Load,
  waiting: Scripts<string>,
  runs: Record<string, () => Promise<number>> = {},
): Promise<Record<string, number[]>> {
  const [next, ...rest] = waiting;
  if (!next) return alternate(ROUNDS, runs);
  return withServer(next[1], async (origin) => {
    await drive(origin, load, WARM_UP_SECONDS);
    return sampleAll(load, rest, { ...runs, [next[0]]: async () => (await drive(origin, load, 1)).perSecond });
  });
}
