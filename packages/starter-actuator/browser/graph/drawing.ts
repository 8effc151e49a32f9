import type { InspectedBean } from '@vernal/boot';
import { setChildren, svg } from '../dom.js';
import { beanMatches, type Model, neighboursOf } from '../model.js';
import { addressOf } from '../state.js';
import type { Box } from './geometry.js';
import { labelOf } from './labels.js';
import { usedBy } from './layout-group.js';
import { GROUP_PADDING, type Layout } from './layout.js';

/** With more, only the selected bean's are drawn. */
const MOST_EDGES = 600;

/** The shapes of one layout. */
export class Drawing {
  readonly element: SVGGElement;
  readonly #nodes = new Map<InspectedBean, SVGElement>();
  readonly #selectedEdges = svg('g', { class: 'edges selected' });

  constructor(
    private readonly model: Model,
    readonly layout: Layout,
  ) {
    for (const [name, box] of layout.beans) {
      const bean = model.beans.get(name)!;
      this.#nodes.set(bean, this.#node(bean, box));
    }
    const links = [...this.#nodes.keys()].flatMap((bean) => usedBy(bean).map((name) => [bean, name] as const));
    this.element = svg(
      'g',
      {},
      Array.from(layout.groups.boxes, ([source, box]) => this.#frame(source, box)),
      svg('g', { class: 'edges' }, links.length <= MOST_EDGES && links.map(([bean, name]) => this.#edge(bean, name))),
      this.#selectedEdges,
      [...this.#nodes.values()],
    );
  }

  /** Brings out a bean and its neighbours, or else what a search finds. */
  highlight(selected: InspectedBean | undefined, query: string): void {
    const near = selected && new Set([selected.name, ...neighboursOf(selected)]);
    for (const [bean, node] of this.#nodes) {
      node.classList.toggle('selected', bean === selected);
      node.classList.toggle('faded', near ? !near.has(bean.name) : !beanMatches(bean, query));
    }
    setChildren(
      this.#selectedEdges,
      selected && usedBy(selected).map((name) => this.#edge(selected, name)),
      selected?.users.map((user) => this.#edge(this.model.beans.get(user)!, selected.name)),
    );
  }

  #frame(source: string, { x, y, width, height }: Box): SVGElement {
    const size = [...this.#nodes.keys()].filter((bean) => bean.source === source).length;
    return svg(
      'g',
      {
        class: `group ${this.model.colourOf(source)}`,
        transform: `translate(${x} ${y})`,
        role: 'group',
        'aria-label': source,
      },
      svg('rect', { width, height, rx: 10 }),
      svg('text', { x: GROUP_PADDING, y: 24 }, source),
      svg('text', { x: width - GROUP_PADDING, y: 24, class: 'count' }, size.toLocaleString('en')),
    );
  }

  #node(bean: InspectedBean, { x, y, width, height }: Box): SVGElement {
    const attributes = {
      class: `node ${bean.role} ${this.model.colourOf(bean.source)}`,
      transform: `translate(${x} ${y})`,
      href: addressOf('graph', bean.name),
      'aria-label': bean.name,
      // The keyboard reaches a bean through the search, not through thousands of stops.
      tabindex: -1,
    };
    return svg(
      'a',
      attributes,
      svg('title', {}, `${bean.name}: ${bean.type}`),
      svg('rect', { width, height, rx: bean.role === 'properties' ? height / 2 : 6 }),
      svg('text', { x: width / 2, y: height / 2 }, labelOf(bean.name)),
    );
  }

  #edge(user: InspectedBean, dependency: string): SVGElement | undefined {
    const [from, to] = [this.layout.beans.get(user.name), this.layout.beans.get(dependency)];
    if (!from || !to) return undefined;
    return svg('path', { d: curve(from, to), class: user.dependencies.includes(dependency) ? undefined : 'lazy' });
  }
}

/** From side to facing side. Between boxes above one another, it bows out on the right. */
function curve(from: Box, to: Box): string {
  const leaves = to.x + to.width < from.x ? -1 : 1;
  const enters = to.x > from.x + from.width ? -1 : 1;
  const side = ({ x, width }: Box, direction: number): number => (direction > 0 ? x + width : x);
  const [x1, y1, x2, y2] = [side(from, leaves), from.y + from.height / 2, side(to, enters), to.y + to.height / 2];
  const bend = Math.max(Math.abs(x2 - x1) / 2, leaves === enters ? 40 : 16);
  return `M${x1} ${y1}C${x1 + leaves * bend} ${y1} ${x2 + enters * bend} ${y2} ${x2} ${y2}`;
}
