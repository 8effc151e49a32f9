import type { Contestant } from './contestants.js';

export interface StartSample {
  readonly milliseconds: number;
  readonly megabytes: number;
}

export interface CallSample {
  readonly lookUp: number;
  readonly prototypes: number;
}

/** A root, two branches and a shared leaf class: five instances for each call, and one singleton. */
const PROTOTYPES: [string, string[]][] = [
  ['Leaf', []],
  ['Left', ['Leaf', 'C1']],
  ['Right', ['Leaf']],
  ['Root', ['Left', 'Right']],
];

/** Which classes a container is told of first: those that need the least, or those that need the others. */
export type Order = 'needs first' | 'users first';

/** The clock starts once the modules are loaded and parsed, just before the first class is defined. */
function application(contestant: Contestant, size: number, order: Order, withPrototypes: boolean): string {
  const names = Array.from({ length: size }, (_, index) => `C${index}`);
  const needsOf = (i: number): string[] =>
    i === 0 ? [] : [...new Set([(i - 1) / 2, i / 3, i / 7].map((n) => `C${Math.floor(n)}`))];
  const listed = order === 'needs first' ? names : names.toReversed();
  const prototypes = withPrototypes ? PROTOTYPES : [];
  return `${contestant.imports}
    const keyOf = ${contestant.imports.includes('awilix') ? '(type) => type.name.toLowerCase()' : '(type) => type'};
    const names = ${JSON.stringify(listed).toLowerCase()};
    async function start(singletons, prototypes) { ${contestant.start} }
    gc();
    const [heap, began] = [process.memoryUsage().heapUsed, performance.now()];
    ${names.map((name, index) => contestant.declare(name, needsOf(index), false)).join('\n')}
    ${prototypes.map(([name, needs]) => contestant.declare(name, needs, true)).join('\n')}
    const [singletons, prototypes] = [[${listed.join(', ')}], [${prototypes
      .map(([name]) => name)
      .reverse()
      .join(', ')}]];
    const get = await start(singletons, prototypes);`;
}

export function startProgram(contestant: Contestant, size: number, order: Order): string {
  return `${application(contestant, size, order, false)}
    const milliseconds = performance.now() - began;
    gc();
    const megabytes = (process.memoryUsage().heapUsed - heap) / 2 ** 20;
    if (get(keyOf(C${size - 1})).needs[0] !== get(keyOf(C${Math.floor((size - 2) / 2)}))) throw new Error('Wrongly wired');
    console.log(JSON.stringify({ milliseconds, megabytes }));`;
}

export function callProgram(contestant: Contestant, size: number): string {
  return `${application(contestant, size, 'needs first', true)}
    const keys = singletons.map(keyOf);
    const root = keyOf(prototypes[0]);
    const isAsync = get(root) instanceof Promise;
    if ((await get(root)) === (await get(root)) || !(await get(root)).needs[0].needs[1]) throw new Error('Wrongly wired');

    const kept = [];
    function lookUps() { for (let i = 0; i < 1000; i++) kept[i & 15] = get(keys[i % keys.length]); }
    function graphs() { for (let i = 0; i < 1000; i++) kept[i & 15] = get(root); }
    async function asyncGraphs() { for (let i = 0; i < 1000; i++) kept[i & 15] = await get(root); }
    async function nanoseconds(thousand) {
      let figure;
      for (const pass of ['warm-up', 'measured']) {
        const began = performance.now();
        let count = 0;
        for (; performance.now() - began < 150; count++) await thousand();
        figure = ((performance.now() - began) * 1000) / count;
      }
      return figure;
    }
    console.log(JSON.stringify({ lookUp: await nanoseconds(lookUps), prototypes: await nanoseconds(isAsync ? asyncGraphs : graphs) }));`;
}
