import { VernalError } from '@vernal/core';

export interface Sortable {
  readonly id: string;
  readonly order: number;
  /** Ids. Those that are not being sorted are ignored. */
  readonly before: readonly string[];
  readonly after: readonly string[];
}

/** Sorts by id, then by order, and then pulls whatever an item must follow to just ahead of it. */
export function sortAutoConfigurations<T extends Sortable>(items: readonly T[]): T[] {
  // Ids are compared by code unit, so that the locale has no say.
  const ranked = items.toSorted((a, b) => a.order - b.order || Number(a.id > b.id) - Number(a.id < b.id));
  const predecessors = predecessorsOf(ranked);
  const placed = new Set<number>();

  for (const start of ranked.keys()) {
    const path = [start];
    const onPath = new Set(path);
    for (let current = path.at(-1); current !== undefined; current = path.at(-1)) {
      const next = predecessors[current]!.pop();
      if (next === undefined) {
        placed.add(current);
        onPath.delete(path.pop()!);
      } else if (onPath.has(next)) {
        throw cycleError([...path.slice(path.indexOf(next)), next].map((rank) => ranked[rank]!.id));
      } else if (!placed.has(next)) {
        path.push(next);
        onPath.add(next);
      }
    }
  }
  return Array.from(placed, (rank) => ranked[rank]!);
}

/** For each rank, the ranks that it must follow, with the lowest last. */
function predecessorsOf(ranked: readonly Sortable[]): number[][] {
  const ranks = new Map(ranked.map(({ id }, rank) => [id, rank]));
  const ranksOf = (ids: readonly string[]): number[] => ids.flatMap((id) => ranks.get(id) ?? []);
  const predecessors = ranked.map(({ after }) => ranksOf(after));
  ranked.forEach(({ before }, rank) => ranksOf(before).forEach((later) => predecessors[later]!.push(rank)));
  return predecessors.map((list) => list.sort((a, b) => b - a));
}

function cycleError(path: readonly string[]): VernalError {
  return new VernalError(`These auto-configurations must each come after the next: ${path.join(' -> ')}.`, {
    code: 'VERNAL_AUTO_CONFIGURATION_CYCLE',
    facts: { path },
    fix: 'remove one "before" or "after" among them, or exclude one of them.',
  });
}
