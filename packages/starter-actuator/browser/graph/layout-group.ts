import { Graph, layout } from '@dagrejs/dagre';
import type { InspectedBean } from '@vernal/boot';
import { type Arrangement, arrangementOf, type Box, inColumns, moved, type Size } from './geometry.js';
import { NODE_HEIGHT, sizeOfNode } from './labels.js';

/** Beyond these, a layered drawing takes seconds and shows only a tangle. */
const MOST_LAYERED = { beans: 150, edges: 250 };
const GAP: Size = { width: 10, height: 8 };
const ROW = NODE_HEIGHT + GAP.height;

type Edge = readonly [user: string, dependency: string];

/** Places the beans of one package: users to the left of what they use, and those with no link here underneath. */
export function layoutGroup(beans: readonly InspectedBean[]): Arrangement {
  const names = new Set(beans.map(({ name }) => name));
  const edges = beans.flatMap((bean) =>
    usedBy(bean)
      .filter((name) => names.has(name))
      .map((name): Edge => [bean.name, name]),
  );
  const linked = new Set(edges.flat());
  if (linked.size > MOST_LAYERED.beans || edges.length > MOST_LAYERED.edges) return inAlphabet([...names], 0);

  const above = inLayers([...linked], edges);
  const below = inAlphabet(
    [...names].filter((name) => !linked.has(name)),
    above.width,
  );
  return arrangementOf(
    new Map([...above.boxes, ...moved(below.boxes, 0, above.height && above.height + 2 * GAP.height)]),
  );
}

export function usedBy({ name, dependencies, lazyDependencies }: InspectedBean): string[] {
  return [...new Set([...dependencies, ...lazyDependencies])].filter((other) => other !== name);
}

function inLayers(names: readonly string[], edges: readonly Edge[]): Arrangement {
  if (names.length === 0) return arrangementOf(new Map());
  // The library keeps nodes in plain objects, so it is given numbers and never a name such as "constructor".
  const ids = new Map(names.map((name, index) => [name, `n${index}`]));
  const graph = new Graph().setGraph({ rankdir: 'LR', nodesep: GAP.height + 4, edgesep: 2, ranksep: 44 });
  for (const [name, id] of ids) graph.setNode(id, { ...sizeOfNode(name) });
  for (const [user, dependency] of edges) graph.setEdge(ids.get(user)!, ids.get(dependency)!, {});
  layout(graph);
  const boxes = new Map(
    Array.from(ids, ([name, id]): [string, Box] => {
      const { x, y, width, height } = graph.node(id) as Box;
      return [name, { x: x - width / 2, y: y - height / 2, width, height }];
    }),
  );
  const top = Math.min(...Array.from(boxes.values(), ({ y }) => y));
  return arrangementOf(new Map(moved(boxes, 0, -top)));
}

/** In columns that fill the given width or, for many beans, make about the shape of a screen. */
function inAlphabet(names: readonly string[], width: number): Arrangement {
  const sizes = names
    .toSorted((a, b) => a.localeCompare(b, 'en', { numeric: true }))
    .map((name) => [name, sizeOfNode(name)] as const);
  const column = sizes.reduce((widest, [, size]) => Math.max(widest, size.width), 0) + GAP.width;
  const columns = Math.max(
    1,
    Math.floor(Math.max((width + GAP.width) / column, Math.sqrt((1.5 * names.length * ROW) / column))),
  );
  return inColumns(sizes, Math.ceil(names.length / columns) * ROW, GAP);
}
