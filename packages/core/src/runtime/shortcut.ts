import type { RegisteredBean } from '../definitions/named-definition.js';
import { explainFailure } from './failures.js';

/** Shortcuts call each other on the real stack, so a deeper chain keeps to the general way. */
const MAX_DEPTH = 100;

type Make = () => unknown;

/** After a prototype has needed nothing but its constructor once, later instances skip all the looking for callbacks. */
export function learnShortcut(bean: RegisteredBean): void {
  const { needs, asked } = bean.wiring!;
  // A constructor that looks beans up may run into a loop, which only the general way would notice.
  if (asked) return;
  if (!needs.every((need) => need.instance !== undefined || (need.shortcut && depthOf(need) < MAX_DEPTH))) return;
  bean.wiring!.shortcutDepth = 1 + Math.max(0, ...needs.map(depthOf));

  const Type = bean.definition.type as new (...args: unknown[]) => unknown;
  const makers = needs.map(({ shortcut, instance }): Make => shortcut ?? (() => instance));
  const [a, b, c] = makers as [Make, Make, Make];
  const count = makers.length;
  bean.shortcut = () => {
    try {
      if (count === 0) return new Type();
      if (count === 1) return new Type(a());
      if (count === 2) return new Type(a(), b());
      return count === 3 ? new Type(a(), b(), c()) : new Type(...makers.map((make) => make()));
    } catch (cause) {
      throw explainFailure([bean], cause);
    }
  };
}

function depthOf({ wiring }: RegisteredBean): number {
  return wiring?.shortcutDepth ?? 0;
}
