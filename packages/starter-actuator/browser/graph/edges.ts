import type { InspectedBean } from '@vernal/boot';
import type { Box } from './geometry.js';

/** From a bean to one that it uses. In one package's layout, an end in another package is a port on the frame. */
export interface Edge {
  readonly from: string;
  readonly to: string;
}

/** For each edge, the level stretches that it follows between other beans. Each is a box with no height. */
export type Lanes = ReadonlyMap<string, readonly Box[]>;

export function keyOf({ from, to }: Edge): string {
  return JSON.stringify([from, to]);
}

export function edgesOf({ name, dependencies, lazyDependencies }: InspectedBean): Edge[] {
  return [...new Set([...dependencies, ...lazyDependencies])]
    .filter((to) => to !== name)
    .map((to) => ({ from: name, to }));
}

/** An SVG path through the lanes, if they lead rightwards all the way, and otherwise straight across. */
export function pathOf(from: Box, to: Box, lanes: readonly Box[] = []): string {
  const stops = [from, ...lanes, to];
  if (stops.some((stop, index) => index > 0 && stop.x < rightOf(stops[index - 1]!) - 0.5)) return across(from, to);
  const steps = stops.slice(1).map((stop, index) => {
    const middle = (rightOf(stops[index]!) + stop.x) / 2;
    const bend = `C${middle} ${levelOf(stops[index]!)} ${middle} ${levelOf(stop)} ${stop.x} ${levelOf(stop)}`;
    return stop === to ? bend : `${bend}H${rightOf(stop)}`;
  });
  return `M${rightOf(from)} ${levelOf(from)}${steps.join('')}`;
}

/** From side to facing side. Between boxes above one another, it bows out on the right. */
function across(from: Box, to: Box): string {
  const leaves = rightOf(to) < from.x ? -1 : 1;
  const enters = to.x > rightOf(from) ? -1 : 1;
  const [x1, x2] = [leaves > 0 ? rightOf(from) : from.x, enters > 0 ? rightOf(to) : to.x];
  const bend = Math.max(Math.abs(x2 - x1) / 2, leaves === enters ? 40 : 16);
  return `M${x1} ${levelOf(from)}C${x1 + leaves * bend} ${levelOf(from)} ${x2 + enters * bend} ${levelOf(to)} ${x2} ${levelOf(to)}`;
}

function rightOf({ x, width }: Box): number {
  return x + width;
}

function levelOf({ y, height }: Box): number {
  return y + height / 2;
}
