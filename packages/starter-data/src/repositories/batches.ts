import type { Draft } from './draft.js';
import { identityOf } from './key.js';

/** Well within what every database binds, and short enough for the statement to stay prepared. */
const MOST_VALUES = 3000;
/** In characters, which is well within MySQL's least `max_allowed_packet`. */
const MOST_SIZE = 250_000;

/** Cuts drafts into parts that one statement can take. No id comes twice in one. */
export function batchesOf(drafts: readonly Draft[]): Draft[][] {
  const batches: Draft[][] = [];
  const ids = new Set<unknown>();
  let [count, size] = [Infinity, 0];
  for (const draft of drafts) {
    const id = draft.key && identityOf(draft.key);
    const own = sizeOf(draft.values);
    count += draft.values.length;
    size += own;
    if (count > MOST_VALUES || size > MOST_SIZE || ids.has(id)) {
      batches.push([]);
      ids.clear();
      [count, size] = [draft.values.length, own];
    }
    batches.at(-1)!.push(draft);
    if (id !== undefined) ids.add(id);
  }
  return batches;
}

/** Cuts a list wherever the kind of its items changes. */
export function runsOf<T>(items: readonly T[], kindOf: (item: T) => unknown): T[][] {
  const runs: T[][] = [];
  let last: unknown;
  for (const item of items) {
    const kind = kindOf(item);
    if (runs.length === 0 || kind !== last) runs.push([]);
    runs.at(-1)!.push(item);
    last = kind;
  }
  return runs;
}

/** Gathers items of one kind, at most `limit` to a group. */
export function groupsOf<T>(items: readonly T[], kindOf: (item: T) => string, limit: number): T[][] {
  const groups: T[][] = [];
  const open = new Map<string, T[]>();
  for (const item of items) {
    const kind = kindOf(item);
    let group = open.get(kind);
    if (!group || group.length === limit) {
      open.set(kind, (group = []));
      groups.push(group);
    }
    group.push(item);
  }
  return groups;
}

/** An estimate, which counts anything past the limit as the limit. That ends the walk of a value that contains itself. */
function sizeOf(value: unknown, depth = 0): number {
  if (typeof value === 'string') return value.length;
  if (typeof value !== 'object' || value === null || value instanceof Date) return 8;
  if (ArrayBuffer.isView(value)) return value.byteLength;
  let size = depth > 100 ? MOST_SIZE : 0;
  for (const item of Array.isArray(value) ? value : Object.entries(value).flat()) {
    if (size < MOST_SIZE) size += sizeOf(item, depth + 1);
  }
  return size;
}
