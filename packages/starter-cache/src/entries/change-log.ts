/** A point in this process's time. Two that the clock cannot tell apart are still in order. */
export interface Moment {
  /** By `performance.now()`. */
  readonly time: number;
  readonly order: number;
}

const GENERATION_SIZE = 5000;
const NEVER = earliestAt(-Infinity);
let lastOrder = 0;

export function now(): Moment {
  return { time: performance.now(), order: ++lastOrder };
}

export function earliestAt(time: number): Moment {
  return { time, order: 0 };
}

/** When this process last changed each family of keys in one cache. What it has forgotten counts as changed. */
export class ChangeLog {
  #recent = new Map<string, Moment>();
  #older = new Map<string, Moment>();
  #recentSince = NEVER;
  /** Any key may have changed up to this moment. */
  #horizon = NEVER;

  /** With no family, all keys have changed. */
  record(family: string | undefined): void {
    if (family === undefined) {
      this.#horizon = this.#recentSince = now();
      this.#recent.clear();
      this.#older.clear();
      return;
    }
    if (this.#recent.size >= GENERATION_SIZE) {
      [this.#horizon, this.#recentSince] = [this.#recentSince, now()];
      [this.#older, this.#recent] = [this.#recent, new Map()];
    }
    this.#recent.set(family, now());
  }

  hasChanged(family: string, since: Moment): boolean {
    const { time, order } = this.#recent.get(family) ?? this.#older.get(family) ?? this.#horizon;
    return time > since.time || (time === since.time && order > since.order);
  }
}
