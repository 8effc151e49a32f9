import type { InspectedBean, InspectedSource } from '@vernal/boot';
import { type Arrangement, type Box, inColumns, moved, scaleToFit, type Size } from './geometry.js';
import { widthOfHeading } from './labels.js';
import { layoutGroup } from './layout-group.js';

export const GROUP_PADDING = 14;
const HEADING_HEIGHT = 38;
const ROOM_FOR_COUNT = 44;
const GAP: Size = { width: 36, height: 16 };

export interface Layout {
  /** By package. */
  readonly groups: Arrangement;
  readonly beans: ReadonlyMap<string, Box>;
}

/** One frame for each package, packed so that the whole is as large as it can be in the viewport. */
export function layoutGraph(
  beans: readonly InspectedBean[],
  sources: readonly InspectedSource[],
  viewport: Size,
): Layout {
  const contents = sources.flatMap(({ name }) => {
    const own = beans.filter(({ source }) => source === name);
    return own.length > 0 ? { name, inside: layoutGroup(own) } : [];
  });
  const frames = contents.map(({ name, inside }): [string, Size] => [
    name,
    {
      width: Math.max(inside.width, widthOfHeading(name) + ROOM_FOR_COUNT) + 2 * GROUP_PADDING,
      height: inside.height + HEADING_HEIGHT + GROUP_PADDING,
    },
  ]);
  const groups = pack(frames, viewport);
  const placed = contents.flatMap(({ name, inside }) => {
    const { x, y } = groups.boxes.get(name)!;
    return moved(inside.boxes, x + GROUP_PADDING, y + HEADING_HEIGHT);
  });
  return { groups, beans: new Map(placed) };
}

function pack(frames: readonly [string, Size][], viewport: Size): Arrangement {
  const total = frames.reduce((sum, [, { height }]) => sum + height + GAP.height, 0);
  const attempts = Array.from({ length: 40 }, (_, step) => inColumns(frames, (total * (step + 1)) / 40, GAP));
  return attempts.reduce((best, next) => (scaleToFit(next, viewport) > scaleToFit(best, viewport) ? next : best));
}
