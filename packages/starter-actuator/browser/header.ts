import { html, setChildren } from './dom.js';
import { count } from './format.js';
import type { Model } from './model.js';
import { findBeans } from './panel/search-results.js';
import { addressOf, readAddress, selectBean, type State, type View, type ViewName, VIEWS } from './state.js';

/** The application's name, the tabs and the search field. */
export class Header implements View {
  readonly element: HTMLElement;
  readonly #tabs = html('nav', { 'aria-label': 'Views' });
  readonly #search = html('input', {
    type: 'search',
    placeholder: 'Search by name or type',
    'aria-label': 'Search',
    spellcheck: 'false',
  });

  constructor(
    private readonly model: Model,
    onSearch: () => void,
  ) {
    const { name, profiles, sources } = model.inspection;
    const starters = count(sources.filter(({ kind }) => kind === 'starter').length, 'starter');
    const facts = [profiles.length > 0 ? `profile ${profiles.join(', ')}` : 'no active profile', starters];
    this.element = html(
      'header',
      {},
      html('div', { class: 'title' }, html('h1', {}, name), html('span', { class: 'muted' }, facts.join(' · '))),
      this.#tabs,
      html('div', { class: 'search' }, this.#search, html('kbd', {}, '/')),
    );
    this.#search.addEventListener('input', () => {
      // The panel shows the results in place of the bean.
      if (readAddress().bean !== undefined) selectBean(undefined);
      onSearch();
    });
    addEventListener('keydown', (event) => this.#onKey(event));
  }

  get query(): string {
    return this.#search.value.trim();
  }

  update(state: State): void {
    const { beans, leftOut } = this.model;
    const labels: Record<ViewName, [label: string, badge?: string]> = {
      graph: ['Beans', beans.size.toLocaleString('en')],
      skipped: ['Skipped', leftOut.length.toLocaleString('en')],
      startup: ['Start-up'],
    };
    if (!this.#tabs.hasChildNodes())
      setChildren(
        this.#tabs,
        VIEWS.map((view) =>
          html('a', {}, labels[view][0], labels[view][1] && html('span', { class: 'badge' }, labels[view][1])),
        ),
      );
    VIEWS.forEach((view, index) => {
      const tab = this.#tabs.children[index]!;
      tab.setAttribute('href', addressOf(view, state.bean));
      tab.setAttribute('aria-current', view === state.view ? 'page' : 'false');
    });
  }

  #onKey(event: KeyboardEvent): void {
    const isTyping = event.target === this.#search;
    if (event.key === '/' && !isTyping) {
      event.preventDefault();
      this.#search.select();
    } else if (event.key === 'Enter' && isTyping && this.query !== '') {
      selectBean(findBeans(this.model, this.query)[0]?.name);
    } else if (event.key === 'Escape') {
      selectBean(undefined);
    }
  }
}
