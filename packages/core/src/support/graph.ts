import type { RegisteredBean } from '../definitions/named-definition.js';

const FINISHED = 2 ** 30 - 1;
let walks = 0;

/**
 * Visits everything that the roots lead to, each bean after the beans it leads to. Beans that lead to each other are
 * visited together, as `loop`. This is Tarjan's algorithm with its own stack, so a long chain cannot overflow.
 */
export function walkDependenciesFirst(
  roots: readonly RegisteredBean[],
  edgesOf: (bean: RegisteredBean) => readonly RegisteredBean[],
  visit: (bean: RegisteredBean, loop: RegisteredBean[] | undefined) => void,
): void {
  const walk = ++walks;
  const open: RegisteredBean[] = [];
  const path: { bean: RegisteredBean; edges: readonly RegisteredBean[]; next: number; place: number }[] = [];
  let count = 0;

  const enter = (bean: RegisteredBean): void => {
    const edges = edgesOf(bean);
    let next = 0;
    while (next < edges.length && edges[next]!.walk === walk && edges[next]!.walkLowest === FINISHED) next++;
    bean.walk = walk;
    // Most beans lead only to beans that have been visited, and need no place on the stack.
    if (next === edges.length) {
      bean.walkLowest = FINISHED;
      return visit(bean, undefined);
    }
    bean.walkLowest = count;
    open.push(bean);
    path.push({ bean, edges, next, place: count++ });
  };

  for (let index = 0; index < roots.length; index++) {
    if (roots[index]!.walk !== walk) enter(roots[index]!);
    while (path.length > 0) {
      const step = path[path.length - 1]!;
      const { bean, edges } = step;
      if (step.next < edges.length) {
        const edge = edges[step.next]!;
        if (edge.walk !== walk) {
          enter(edge);
        } else {
          if (edge.walkLowest < bean.walkLowest) bean.walkLowest = edge.walkLowest;
          step.next++;
        }
        continue;
      }
      path.pop();
      if (bean.walkLowest !== step.place) continue;
      if (open[open.length - 1] === bean && !edges.includes(bean)) {
        open.pop();
        bean.walkLowest = FINISHED;
        visit(bean, undefined);
      } else {
        const loop = open.splice(open.lastIndexOf(bean));
        for (const member of loop) member.walkLowest = FINISHED;
        visit(bean, loop);
      }
    }
  }
}

/** The shortest way along `edgesOf` from `start` to a bean that passes `isGoal`, with both ends. */
export function shortestPath(
  start: RegisteredBean,
  edgesOf: (bean: RegisteredBean) => readonly RegisteredBean[],
  isGoal: (bean: RegisteredBean) => boolean,
): RegisteredBean[] | undefined {
  const cameFrom = new Map<RegisteredBean, RegisteredBean | undefined>([[start, undefined]]);
  for (const bean of cameFrom.keys()) {
    for (const edge of edgesOf(bean)) {
      if (isGoal(edge)) {
        const path = [edge];
        for (let step: RegisteredBean | undefined = bean; step; step = cameFrom.get(step)) path.push(step);
        return path.reverse();
      }
      if (!cameFrom.has(edge)) cameFrom.set(edge, bean);
    }
  }
  return undefined;
}
