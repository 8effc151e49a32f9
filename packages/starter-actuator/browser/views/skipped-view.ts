import type { InspectedConfiguration } from '@vernal/boot';
import { type Child, html, setChildren } from '../dom.js';
import { matches, shortName } from '../format.js';
import { beanLink, sourceLabel } from '../links.js';
import type { Model } from '../model.js';
import { code } from '../panel/parts.js';
import type { State, View } from '../state.js';

/** The configurations that did not apply, by package, each with its reason. */
export class SkippedView implements View {
  readonly element = html('section', { class: 'sheet' });
  #query: string | undefined;

  constructor(private readonly model: Model) {}

  update({ query }: State): void {
    if (query === this.#query) return;
    this.#query = query;
    const { leftOut, inspection } = this.model;
    const found = leftOut.filter(({ name, reason }) => matches(query, name, reason));
    const tables = inspection.sources.map(({ name }) =>
      this.#table(
        name,
        found.filter(({ source }) => source === name),
      ),
    );
    const none = leftOut.length === 0 ? 'Every configuration applied.' : 'No skipped configuration matches.';
    setChildren(this.element, found.length > 0 ? tables : html('p', { class: 'muted' }, none));
  }

  #table(source: string, entries: readonly InspectedConfiguration[]): Child {
    return (
      entries.length > 0 && [
        html('h2', {}, sourceLabel(this.model, source)),
        html(
          'table',
          {},
          html(
            'tbody',
            {},
            entries.map((entry) => this.#row(entry)),
          ),
        ),
      ]
    );
  }

  #row({ name, status, reason, displacedBy, location }: InspectedConfiguration): HTMLElement {
    const verdict = displacedBy.length > 0 ? 'replaced' : status;
    return html(
      'tr',
      {},
      html('td', {}, html('span', { class: `status ${verdict}` }, verdict)),
      html('th', { scope: 'row', title: location }, code(shortName(name))),
      html(
        'td',
        {},
        `because ${reason ?? 'start-up failed before it was reached'} `,
        displacedBy.map((bean) => beanLink(this.model, bean)),
      ),
    );
  }
}
