import type { ApplicationInspection, InspectedBean, InspectedTiming } from '@vernal/boot';
import { checkbox, type Child, html, setChildren } from '../dom.js';
import { milliseconds } from '../format.js';
import { beanLink } from '../links.js';
import { beanMatches, type Model } from '../model.js';
import type { State, View } from '../state.js';

const PHASES: Readonly<Record<ApplicationInspection['steps'][number]['name'], string>> = {
  definitions: 'Scan, import and ask conditions',
  check: 'Check the graph',
  singletons: 'Create the singletons',
  lifecycle: 'Start servers and schedulers',
};

type Created = InspectedBean & { readonly timing: InspectedTiming };

/** The phases of start-up, and below them when each bean was created. */
export class StartupView implements View {
  readonly element = html('section', { class: 'sheet' });
  readonly #slowestFirst = checkbox('Slowest first', () => this.#drawBeans());
  readonly #beans = html('ol', { class: 'timeline', 'aria-label': 'Beans' });
  readonly #created: readonly Created[];
  #query: string | undefined;

  constructor(private readonly model: Model) {
    const created = model.inspection.beans.filter((bean): bean is Created => bean.timing !== undefined);
    this.#created = created.sort((a, b) => a.timing.start - b.timing.start);
    setChildren(
      this.element,
      html('h2', {}, model.startupTime === undefined ? 'Phases' : `Started in ${milliseconds(model.startupTime)}`),
      html('ol', { class: 'timeline', 'aria-label': 'Phases' }, this.#phases()),
      model.startupTime === undefined &&
        html('p', { class: 'muted' }, 'The application was not started, so most beans have no times.'),
      html('div', { class: 'heading' }, html('h2', {}, 'Beans'), this.#slowestFirst.element),
      this.#beans,
    );
  }

  update({ query }: State): void {
    if (query === this.#query) return;
    this.#query = query;
    this.#drawBeans();
  }

  #phases(): Child {
    const { steps } = this.model.inspection;
    const before = steps
      .slice(0, 1)
      .map(({ start }) => ({ label: 'Load Node.js, modules and properties', start: 0, duration: start }));
    const phases = [...before, ...steps.map((step) => ({ ...step, label: PHASES[step.name] }))];
    const span = spanOf(phases);
    return phases.map((phase) => row(phase.label, phase, span, 'colour-0'));
  }

  #drawBeans(): void {
    const span = spanOf(this.#created.map(({ timing }) => timing));
    const beans = this.#created.filter((bean) => beanMatches(bean, this.#query ?? ''));
    if (this.#slowestFirst.input.checked) beans.sort((a, b) => b.timing.duration - a.timing.duration);
    setChildren(
      this.#beans,
      beans.map(({ name, timing, source }) =>
        row(beanLink(this.model, name), timing, span, this.model.colourOf(source)),
      ),
    );
  }
}

function spanOf(timings: readonly InspectedTiming[]): InspectedTiming {
  const start = timings[0]?.start ?? 0;
  return {
    start,
    duration: timings.reduce((end, timing) => Math.max(end, timing.start + timing.duration), start) - start,
  };
}

function row(label: Child, { start, duration }: InspectedTiming, span: InspectedTiming, colour: string): HTMLElement {
  const bar = html('span', { class: `bar ${colour}`, title: `From ${milliseconds(start)} after the process began` });
  bar.style.left = `${(100 * (start - span.start)) / span.duration}%`;
  bar.style.width = `${(100 * duration) / span.duration}%`;
  return html(
    'li',
    {},
    html('span', {}, label),
    html('span', { class: 'track' }, bar),
    html('span', { class: 'muted' }, milliseconds(duration)),
  );
}
