import type { InspectedBean } from '@vernal/boot';
import { setChildren, svg } from '../dom.js';
import { beanMatches, type Model, neighboursOf } from '../model.js';
import { addressOf } from '../state.js';
import { type Edge, keyOf, pathOf } from './edges.js';
import type { Box } from './geometry.js';
import { labelOf } from './labels.js';
import { GROUP_PADDING, type Layout } from './layout.js';

/** With more, only the selected bean's are drawn, and those inside a package that is set out in layers. */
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
    const isLayered = ({ from, to }: Edge): boolean =>
      layout.lanes.has(keyOf({ from, to })) && model.beans.get(from)!.source === model.beans.get(to)!.source;
    const drawn = layout.edges.length <= MOST_EDGES ? layout.edges : layout.edges.filter(isLayered);
    this.element = svg(
      'g',
      {},
      Array.from(layout.groups.boxes, ([source, box]) => this.#frame(source, box)),
      svg(
        'g',
        { class: 'edges' },
        drawn.map((edge) => this.#edge(edge)),
      ),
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
    const edges = this.layout.edges.filter(({ from, to }) => from === selected?.name || to === selected?.name);
    setChildren(
      this.#selectedEdges,
      edges.map((edge) => this.#edge(edge)),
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

  #edge(edge: Edge): SVGElement {
    const { beans, lanes } = this.layout;
    const isLazy = !this.model.beans.get(edge.from)!.dependencies.includes(edge.to);
    return svg('path', {
      d: pathOf(beans.get(edge.from)!, beans.get(edge.to)!, lanes.get(keyOf(edge))),
      class: isLazy ? 'lazy' : undefined,
    });
  }
}
