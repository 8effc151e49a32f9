import { html } from './dom.js';
import { shortName } from './format.js';
import type { Model } from './model.js';
import { addressOf, readAddress } from './state.js';

/** A bean's name that selects it. The name of a bean that has since been removed is only text. */
export function beanLink(model: Model, name: string): HTMLElement {
  const bean = model.beans.get(name);
  if (!bean) return html('span', { class: 'chip' }, name);
  const attributes = {
    class: `chip ${model.colourOf(bean.source)}`,
    href: addressOf(readAddress().view, name),
    title: name,
  };
  return html('a', attributes, shortName(name));
}

export function sourceLabel(model: Model, source: string): HTMLElement {
  return html('span', { class: `source ${model.colourOf(source)}` }, source);
}
