import type { Edge } from './edges.js';
import { type Arrangement, arrangementOf, inColumns, inRows, moveAll, type Size } from './geometry.js';
import { NODE_HEIGHT, sizeOfNode } from './labels.js';
import { inLayers, type Layers } from './layers.js';

const GAP: Size = { width: 8, height: 9 };
const NARROWEST = 520;
const MOST_IN_ROWS = 30;

/** Places the beans of one package: those that the edges touch in layers, and the rest underneath. */
export function layoutGroup(names: readonly string[], edges: readonly Edge[]): Layers {
  const ends = new Set(edges.flatMap(({ from, to }) => [from, to]));
  const above =
    edges.length > 0
      ? inLayers(
          names.filter((name) => ends.has(name)),
          edges,
        )
      : undefined;
  if (!above) return { ...inAlphabet(names, NARROWEST), lanes: new Map() };

  const below = inAlphabet(
    names.filter((name) => !ends.has(name)),
    Math.max(above.width, NARROWEST),
  );
  const all = arrangementOf(new Map([...above.boxes, ...moveAll(below.boxes, 0, above.height + 1.5 * GAP.height)]));
  return {
    ...above,
    boxes: all.boxes,
    width: Math.max(all.width, above.width),
    height: Math.max(all.height, above.height),
  };
}

/** A few fill rows of the given width. Many make columns, in about the shape of a screen. */
function inAlphabet(names: readonly string[], width: number): Arrangement {
  const sizes = names
    .toSorted(new Intl.Collator('en', { numeric: true }).compare)
    .map((name) => [name, sizeOfNode(name)] as const);
  if (sizes.length <= MOST_IN_ROWS) return inRows(sizes, width, GAP);
  const area = sizes.reduce((sum, [, size]) => sum + (size.width + GAP.width) * (NODE_HEIGHT + GAP.height), 0);
  const rows = Math.ceil(Math.sqrt(area / 1.2) / (NODE_HEIGHT + GAP.height));
  return inColumns(
    Array.from({ length: Math.ceil(sizes.length / rows) }, (_, index) => sizes.slice(index * rows, (index + 1) * rows)),
    GAP,
  );
}
