import { LRUCache } from 'lru-cache';
import { type Counter, RateLimitStore, type Usage } from './rate-limit-store.js';

interface Window {
  count: number;
  readonly closesAt: number;
}

/** Each counter has a bounded table of its own, so a flood of callers on one cannot erase the counts of another. */
export class MemoryRateLimitStore extends RateLimitStore {
  readonly #tables = new Map<string, LRUCache<string, Window>>();

  constructor(private readonly maxCallers: number) {
    super();
  }

  increment(counter: Counter, caller: string): Usage {
    const now = performance.now();
    const table = this.#tableOf(counter);
    let window = table.get(caller);
    if (!window || window.closesAt <= now) table.set(caller, (window = { count: 0, closesAt: now + counter.window }));
    return { count: ++window.count, resetsIn: window.closesAt - now };
  }

  get(counter: Counter, caller: string): Usage | undefined {
    const now = performance.now();
    const window = this.#tableOf(counter).get(caller);
    return window && window.closesAt > now ? { count: window.count, resetsIn: window.closesAt - now } : undefined;
  }

  /** The test kit calls this between tests. */
  clear(): void {
    this.#tables.clear();
  }

  #tableOf({ name }: Counter): LRUCache<string, Window> {
    let table = this.#tables.get(name);
    // Bounded by size, because `max` would allocate the whole table at once.
    if (!table) this.#tables.set(name, (table = new LRUCache({ maxSize: this.maxCallers, sizeCalculation: () => 1 })));
    return table;
  }
}
