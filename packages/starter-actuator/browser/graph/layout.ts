import type { InspectedBean, InspectedSource } from '@vernal/boot';
import { type Edge, edgesOf, type Lanes } from './edges.js';
import { type Arrangement, type Box, inColumns, move, moveAll, scaleToFit, type Size } from './geometry.js';
import { widthOfHeading } from './labels.js';
import { layoutGroup } from './layout-group.js';

export const GROUP_PADDING = 14;
const HEADING_HEIGHT = 38;
const ROOM_FOR_COUNT = 44;
const GAP: Size = { width: 40, height: 16 };

export interface Layout {
  /** By package. */
  readonly groups: Arrangement;
  readonly beans: ReadonlyMap<string, Box>;
  readonly edges: readonly Edge[];
  readonly lanes: Lanes;
}

/** One frame for each package. The application's comes first, with the packages that it uses to its right. */
export function layoutGraph(
  beans: readonly InspectedBean[],
  sources: readonly InspectedSource[],
  viewport: Size,
): Layout {
  const sourceOf = new Map(beans.map(({ name, source }) => [name, source]));
  const edges = beans.flatMap(edgesOf).filter(({ to }) => sourceOf.has(to));
  const application = sources[0]?.name;
  const routed = edges.filter(({ from, to }) => [application, sourceOf.get(to)].includes(sourceOf.get(from)));
  const used = new Set(
    routed.flatMap(({ from, to }) => (sourceOf.get(from) === sourceOf.get(to) ? [] : sourceOf.get(to)!)),
  );

  const contents = sources.flatMap(({ name }) => {
    const own = beans.filter(({ source }) => source === name).map((bean) => bean.name);
    const touching = routed.filter(({ from, to }) => sourceOf.get(from) === name || sourceOf.get(to) === name);
    return own.length > 0 ? { name, inside: layoutGroup(own, touching) } : [];
  });
  const frames = contents.map(({ name, inside }): [string, Size] => [
    name,
    {
      width: Math.max(inside.width, widthOfHeading(name) + ROOM_FOR_COUNT) + 2 * GROUP_PADDING,
      height: inside.height + HEADING_HEIGHT + GROUP_PADDING,
    },
  ]);
  const groups = pack(frames, used, viewport);

  const placed: [string, Box][] = [];
  const lanes = new Map<string, Box[]>();
  for (const { name, inside } of contents) {
    const frame = groups.boxes.get(name)!;
    const [right, down] = [frame.x + GROUP_PADDING, frame.y + HEADING_HEIGHT];
    placed.push(...moveAll(inside.boxes, right, down));
    for (const [key, stretches] of inside.lanes)
      lanes.set(key, [...(lanes.get(key) ?? []), ...stretches.map((lane) => move(lane, right, down))]);
  }
  return { groups, beans: new Map(placed), edges, lanes };
}

/** Tries each number of columns, and keeps the one that is largest in the viewport. */
function pack(frames: readonly [string, Size][], used: ReadonlySet<string>, viewport: Size): Arrangement {
  const priority = ([name, { height }]: [string, Size]): number => (used.has(name) ? Number.MAX_SAFE_INTEGER : height);
  const ordered = [...frames.slice(0, 1), ...frames.slice(1).sort((a, b) => priority(b) - priority(a))];
  const heightOf = (column: readonly [string, Size][]): number =>
    column.reduce((sum, [, { height }]) => sum + height + GAP.height, 0);
  const attempts = [2, 3, 4, 5, 6].map((count) => {
    const columns = Array.from({ length: count }, (): [string, Size][] => []);
    for (const frame of ordered) {
      const allowed = used.has(frame[0]) ? [columns[1]!] : columns;
      allowed.toSorted((a, b) => heightOf(a) - heightOf(b))[0]!.push(frame);
    }
    return inColumns(columns, GAP);
  });
  return attempts.reduce((best, next) => (scaleToFit(next, viewport) > scaleToFit(best, viewport) ? next : best));
}
