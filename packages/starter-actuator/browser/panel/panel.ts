import { html, setChildren } from '../dom.js';
import type { Model } from '../model.js';
import type { State, View } from '../state.js';
import { overview } from './overview.js';
import { searchResults } from './search-results.js';
import { why } from './why.js';

/** Beside every view: why the selected bean is there, or what a search finds, or else an overview. */
export class Panel implements View {
  readonly element = html('aside', { 'aria-label': 'Details' });

  constructor(private readonly model: Model) {}

  update({ bean, query }: State): void {
    const { model } = this;
    const selected = bean === undefined ? undefined : model.beans.get(bean);
    const sought = query || bean;
    setChildren(
      this.element,
      selected ? why(model, selected) : sought ? searchResults(model, sought) : overview(model),
    );
    this.element.scrollTop = 0;
  }
}
