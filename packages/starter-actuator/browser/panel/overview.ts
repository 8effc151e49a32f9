import { type Child, html } from '../dom.js';
import { count, milliseconds, shortName } from '../format.js';
import { beanLink, sourceLabel } from '../links.js';
import type { Model } from '../model.js';
import { code, muted, section } from './parts.js';

const SLOWEST = 5;

export function overview(model: Model): Child {
  const { sources, beans, warnings } = model.inspection;
  const slowest = beans
    .flatMap(({ name, timing }) => (timing ? { name, ...timing } : []))
    .sort((a, b) => b.duration - a.duration)
    .slice(0, SLOWEST);
  return [
    html('h2', {}, 'Overview'),
    html(
      'p',
      { class: 'muted' },
      'Select a bean to see why it is there. An arrow leads from a bean to one that it uses.',
    ),
    section('Warnings', warnings, 'rows warnings'),
    section(
      'Packages',
      sources.map(({ name }) => [
        sourceLabel(model, name),
        muted(count(beans.filter(({ source }) => source === name).length, 'bean')),
      ]),
      'pairs',
    ),
    section(
      'Defaults replaced',
      beans.flatMap(({ name, displaced }) =>
        displaced.map((other) => [beanLink(model, name), muted('in place of'), code(shortName(other))]),
      ),
    ),
    section(
      'Slowest to create',
      slowest.map(({ name, duration }) => [beanLink(model, name), muted(milliseconds(duration))]),
      'pairs',
    ),
  ];
}
