import { CONTESTANTS } from './contestants.js';

export interface Trial {
  readonly contestant: keyof typeof CONTESTANTS;
  readonly url: string;
  readonly warmUp: number;
  readonly calls: number;
}

export interface Sample {
  readonly perSecond: number;
  /** In bytes, on the heap and in buffers, after the warm-up and after the calls. */
  readonly memory: readonly [before: number, after: number];
}

const CALLERS = 32;
const { contestant, url, warmUp, calls } = JSON.parse(process.argv[2]!) as Trial;
const getPayment = await CONTESTANTS[contestant](url);

async function callRepeatedly(count: number): Promise<void> {
  let left = count;
  const caller = async (): Promise<void> => {
    while (left-- > 0) await getPayment(`p-${left}`);
  };
  await Promise.all(Array.from({ length: CALLERS }, caller));
}

function memoryInUse(): number {
  gc!();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

await callRepeatedly(warmUp);
const before = memoryInUse();
const start = performance.now();
await callRepeatedly(calls);
const perSecond = calls / ((performance.now() - start) / 1000);
console.log(JSON.stringify({ perSecond, memory: [before, memoryInUse()] } satisfies Sample));
