import { Graph, layout } from '@dagrejs/dagre';
import { type Edge, keyOf, type Lanes } from './edges.js';
import { type Arrangement, type Box, move, moveAll } from './geometry.js';
import { sizeOfNode } from './labels.js';

/** Beyond this many lanes and beans, a layered drawing takes seconds and shows only a tangle. */
const MOST_CELLS = 700;

export interface Layers extends Arrangement {
  readonly lanes: Lanes;
}

interface Point {
  readonly x: number;
  readonly y: number;
}

/**
 * Puts users to the left of what they use, or gives `undefined` if there are too many. An edge that comes from outside
 * gets a free lane from the left side, and one that leaves gets one to the right side.
 */
export function inLayers(names: readonly string[], edges: readonly Edge[]): Layers | undefined {
  if (names.length + edges.length > MOST_CELLS) return undefined;
  const inside = new Set(names);
  const depths = depthsOf(
    names,
    edges.filter(({ from, to }) => inside.has(from) && inside.has(to)),
  );
  const last = Math.max(...depths.values()) + 1;
  const spanOf = ({ from, to }: Edge): number => Math.max(1, (depths.get(to) ?? last) - (depths.get(from) ?? -1));
  if (edges.reduce((cells, edge) => cells + spanOf(edge), names.length) > MOST_CELLS) return undefined;

  // The library keeps nodes in plain objects, so it never gets a bare name such as "constructor".
  const endsOf = ({ from, to }: Edge): [string, string] => [
    inside.has(from) ? `bean ${from}` : `entry ${to}`,
    `${inside.has(to) ? 'bean' : 'exit'} ${to}`,
  ];
  const graph = new Graph().setGraph({ rankdir: 'LR', nodesep: 16, edgesep: 6, ranksep: 38 });
  for (const name of names) graph.setNode(`bean ${name}`, { ...sizeOfNode(name) });
  for (const edge of edges) {
    for (const end of endsOf(edge)) if (!graph.hasNode(end)) graph.setNode(end, { width: 1, height: 1 });
    graph.setEdge(...endsOf(edge), { minlen: spanOf(edge) });
  }
  layout(graph);

  const centreOf = (id: string): Box => graph.node(id) as Box;
  const widths = new Map<number, number>();
  for (const { x, width } of graph.nodes().map(centreOf)) widths.set(x, Math.max(widths.get(x) ?? 0, width));
  const boxAt = ({ x, y }: Point, height: number): Box => ({
    x: x - widths.get(x)! / 2,
    y: y - height / 2,
    width: widths.get(x)!,
    height,
  });

  const boxes = new Map(names.map((name) => [name, boxAt(centreOf(`bean ${name}`), centreOf(`bean ${name}`).height)]));
  const lanes = edges.map((edge): [string, Box[]] => {
    const [from, to] = endsOf(edge);
    const between = (graph.edge(from, to) as { points: Point[] }).points.slice(1, -1).filter(({ x }) => widths.has(x));
    const points = [
      inside.has(edge.from) ? [] : centreOf(from),
      between,
      inside.has(edge.to) ? [] : centreOf(to),
    ].flat();
    return [keyOf(edge), points.map((point) => boxAt(point, 0))];
  });
  return atOrigin(boxes, lanes);
}

/** The length of the longest way to each bean from one that nothing uses. An edge that closes a loop does not count. */
function depthsOf(names: readonly string[], edges: readonly Edge[]): Map<string, number> {
  const depths = new Map<string, number>();
  const visit = (name: string): number => {
    if (!depths.has(name)) {
      depths.set(name, -1);
      depths.set(name, Math.max(-1, ...edges.filter(({ to }) => to === name).map(({ from }) => visit(from))) + 1);
    }
    return depths.get(name)!;
  };
  names.forEach(visit);
  return depths;
}

function atOrigin(boxes: ReadonlyMap<string, Box>, lanes: readonly [string, Box[]][]): Layers {
  const all = [...boxes.values(), ...lanes.flatMap(([, stretches]) => stretches)];
  const top = Math.min(...all.map(({ y }) => y));
  return {
    width: Math.max(...all.map(({ x, width }) => x + width)),
    height: Math.max(...all.map(({ y, height }) => y + height)) - top,
    boxes: new Map(moveAll(boxes, 0, -top)),
    lanes: new Map(lanes.map(([key, stretches]) => [key, stretches.map((lane) => move(lane, 0, -top))])),
  };
}
