import { type Child, html } from '../dom.js';

const LONGEST_LIST = 60;

/** Nothing, if there is nothing to put under the heading. */
export function section(heading: string, items: readonly Child[], className = 'rows'): Child {
  if (items.length === 0) return undefined;
  const list = (part: readonly Child[]): HTMLElement =>
    html(
      'ul',
      { class: className },
      part.map((item) => html('li', {}, item)),
    );
  const rest = items.slice(LONGEST_LIST);
  return html(
    'section',
    { 'aria-label': heading },
    html('h3', {}, heading),
    list(items.slice(0, LONGEST_LIST)),
    rest.length > 0 && html('details', {}, html('summary', {}, `${rest.length.toLocaleString('en')} more`), list(rest)),
  );
}

export function muted(text: string | undefined): Child {
  return text !== undefined && html('span', { class: 'muted' }, text);
}

export function code(text: string): HTMLElement {
  // A long name may break after a dot or a slash.
  return html(
    'code',
    {},
    text.split(/(?<=[./#])/).flatMap((part) => [part, html('wbr')]),
  );
}
