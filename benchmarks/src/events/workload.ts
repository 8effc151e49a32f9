import { setTimeout as sleep } from 'node:timers/promises';
import { isQuick, median } from '../harness/measure.js';

/** Events a second, from the first publish until the database shows every event as handled. */
export interface Sample {
  readonly single: number;
  readonly grouped: number;
  readonly writing: number;
  /** Milliseconds from publishing to the start of an idle listener. */
  readonly latency: number;
}

export interface Order {
  readonly id: number;
  /** Whether the listener inserts a row, in a transaction that also records its success. */
  readonly writes: boolean;
}

export interface Contestant {
  /** Several orders are published in one transaction. */
  publish(orders: readonly Order[]): Promise<unknown>;
  isDrained(): Promise<boolean>;
}

export const CREATE_EFFECTS = 'create table effects (id integer not null)';
const PUBLISHERS = 16;
const EVENTS = isQuick ? 1000 : 10_000;

let awaited = { count: 0, resolve: (): void => {} };

/** Each listener calls this as it starts. */
export function handled(): void {
  if (--awaited.count === 0) awaited.resolve();
}

export function whenHandled(count: number): Promise<void> {
  return new Promise((resolve) => (awaited = { count, resolve }));
}

export async function measure(contestant: Contestant): Promise<void> {
  const rate = async (count: number, group: number, writes: boolean): Promise<number> => {
    const [start, done] = [performance.now(), whenHandled(count)];
    let next = 0;
    const publisher = async (): Promise<void> => {
      while (next < count) await contestant.publish(Array.from({ length: group }, () => ({ id: next++, writes })));
    };
    await Promise.all([done, ...Array.from({ length: PUBLISHERS }, publisher)]);
    while (!(await contestant.isDrained())) await sleep(2);
    return (count * 1000) / (performance.now() - start);
  };

  await rate(EVENTS / 5, 1, false);
  const rates = {
    single: await rate(EVENTS, 1, false),
    grouped: await rate(EVENTS, 100, false),
    writing: await rate(EVENTS / 2, 1, true),
  };
  const waits: number[] = [];
  for (let id = 0; id < 21; id++) {
    await sleep(17);
    const [start, done] = [performance.now(), whenHandled(1)];
    await Promise.all([done, contestant.publish([{ id, writes: false }])]);
    waits.push(performance.now() - start);
  }
  console.log(JSON.stringify({ ...rates, latency: median(waits) } satisfies Sample));
}
