import type { InspectedBean } from '@vernal/boot';
import { button, checkbox, html } from '../dom.js';
import { count } from '../format.js';
import { isPlumbing, type Model, neighboursOf } from '../model.js';
import { selectBean, type State, type View } from '../state.js';
import { Drawing } from './drawing.js';
import { layoutGraph } from './layout.js';
import { Viewport } from './viewport.js';

/** Above this many beans, a selected one is drawn with its neighbours alone at first. */
const CROWD = 200;

/** The beans, grouped by the package that brought them. */
export class GraphView implements View {
  readonly element: HTMLElement;
  readonly #viewport = new Viewport();
  readonly #plumbing = checkbox('Configuration classes and infrastructure', () => this.#draw());
  readonly #focus = checkbox('Only the selection’s neighbours', () => this.#draw());
  readonly #shown = html('span', { class: 'muted', role: 'status' });
  #state: State | undefined;
  #drawing: Drawing | undefined;

  constructor(private readonly model: Model) {
    this.#focus.input.checked = model.beans.size > CROWD;
    this.#plumbing.input.checked = model.inspection.beans.every(isPlumbing);
    const zoom = [
      button('Zoom out', () => this.#viewport.zoomBy(1 / 1.4)),
      button('Zoom in', () => this.#viewport.zoomBy(1.4)),
      button('Fit', () => this.#fit()),
    ];
    const toolbar = html('div', { class: 'toolbar' }, this.#plumbing.element, this.#focus.element, this.#shown, zoom);
    this.element = html('section', { class: 'graph' }, toolbar, this.#viewport.element);
    this.#viewport.element.addEventListener('click', ({ target }) => {
      if (!(target as Element).closest('.node') && this.#state?.bean !== undefined) selectBean(undefined);
    });
  }

  update(state: State): void {
    this.#state = state;
    this.#draw();
  }

  #draw(): void {
    const { bean, query } = this.#state!;
    const selected = bean === undefined ? undefined : this.model.beans.get(bean);
    const beans = this.#choose(selected);
    const placed = this.#drawing?.layout.beans;
    if (placed?.size !== beans.length || beans.some(({ name }) => !placed.has(name))) {
      this.#drawing = new Drawing(this.model, layoutGraph(beans, this.model.inspection.sources, this.#viewport.size));
      this.#viewport.show(this.#drawing.element);
      this.#shown.textContent = `${beans.length.toLocaleString('en')} of ${count(this.model.beans.size, 'bean')}`;
      this.#fit();
    }
    this.#drawing!.highlight(selected, query);
    if (selected) this.#viewport.reveal(this.#drawing!.layout.beans.get(selected.name)!);
  }

  /** The selected bean is always drawn, even if its kind is hidden. */
  #choose(selected: InspectedBean | undefined): InspectedBean[] {
    const near = selected && this.#focus.input.checked ? new Set(neighboursOf(selected)) : undefined;
    const isWanted = (bean: InspectedBean): boolean =>
      (this.#plumbing.input.checked || !isPlumbing(bean)) && (near?.has(bean.name) ?? true);
    return this.model.inspection.beans.filter((bean) => bean === selected || isWanted(bean));
  }

  #fit(): void {
    if (this.#drawing) this.#viewport.fit(this.#drawing.layout.groups);
  }
}
