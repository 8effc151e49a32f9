import type { InspectedBean } from '@vernal/boot';
import { type Child, html } from '../dom.js';
import { matches, shortName } from '../format.js';
import { beanLink } from '../links.js';
import { beanMatches, type Model } from '../model.js';
import { code, muted, section } from './parts.js';

/** An exact name comes first, then an exact type, then names that start with the query. */
export function findBeans(model: Model, query: string): InspectedBean[] {
  const wanted = query.toLowerCase();
  const rank = ({ name, types }: InspectedBean): number => {
    const own = shortName(name).toLowerCase();
    return [own === wanted, types.some((type) => type.toLowerCase() === wanted), own.startsWith(wanted), true].indexOf(
      true,
    );
  };
  const found = model.inspection.beans.filter((bean) => beanMatches(bean, query));
  return found
    .map((bean) => ({ bean, rank: rank(bean) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ bean }) => bean);
}

/** The beans that match, and those that would have but are not there. */
export function searchResults(model: Model, query: string): Child {
  const beans = findBeans(model, query);
  const skipped = model.inspection.skippedBeans.filter(({ name, aliases, types }) =>
    matches(query, name, ...aliases, ...types),
  );
  const neverLoaded = model.leftOut.filter(
    ({ name, status }) => status !== 'skipped' && matches(query, shortName(name)),
  );
  const absent = [
    ...skipped.map(({ declaredBy, reason }) => [code(declaredBy), muted(`skipped, because ${reason}`)]),
    ...neverLoaded.map(({ name, status, reason }) => [
      code(shortName(name)),
      muted(reason ? `${status}, because ${reason}` : status),
    ]),
  ];
  return [
    html('h2', {}, beans.length + absent.length > 0 ? `Results for “${query}”` : `Nothing matches “${query}”`),
    section(
      'Beans',
      beans.map(({ name, type }) => [beanLink(model, name), muted(type)]),
      'pairs',
    ),
    section('Not there', absent),
  ];
}
