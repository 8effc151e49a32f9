import type { InspectedBean, InspectedOrigin } from '@vernal/boot';
import { type Child, html } from '../dom.js';
import { milliseconds, shortName } from '../format.js';
import { beanLink, sourceLabel } from '../links.js';
import type { Model } from '../model.js';
import { code, muted, section } from './parts.js';

const ORIGINS: Readonly<Record<InspectedOrigin['kind'], string>> = {
  registered: 'given to the application',
  scanned: 'found by the scan',
  imported: 'imported',
  'bean-method': 'a @Bean method',
  registrar: 'a registrar',
  resource: 'a definition file',
  code: 'registered by code',
};

/** What brought a bean, what allowed it, what it replaced, and what it is linked to. */
export function why(model: Model, bean: InspectedBean): Child {
  const links = (names: readonly string[]): Child[] => names.map((name) => beanLink(model, name));
  return [
    html('h2', {}, shortName(bean.name)),
    html('p', {}, sourceLabel(model, bean.source)),
    facts(bean),
    section('Brought by', steps(bean), 'steps'),
    section(
      'Conditions',
      bean.conditions.map(({ on, message }) => [html('span', {}, message), muted(`on ${shortName(on)}`)]),
      'rows answers',
    ),
    section('In place of', [
      ...bean.displaced.map((name) => [code(shortName(name)), muted('a default, which stepped aside')]),
      ...bean.replaced.map(({ via, location, kind }) => [
        code(via ?? location ?? ORIGINS[kind]),
        muted('overridden by name'),
      ]),
    ]),
    section(
      'Uses',
      [...links(bean.dependencies), ...bean.builtIns.map((type) => html('span', { class: 'chip' }, type))],
      'chips',
    ),
    section('Uses later', links(bean.lazyDependencies), 'chips'),
    section('Used by', links(bean.users), 'chips'),
  ];
}

function facts({ name, aliases, type, types, scope, lazy, primary, origin, timing }: InspectedBean): HTMLElement {
  const rows: Record<string, Child> = {
    Name: name !== shortName(name) && code(name),
    Aliases: aliases.join(', '),
    Type: code(type),
    Matches: types.filter((other) => other !== type).join(', '),
    Scope: [scope, lazy && 'lazy', primary && 'primary'].filter(Boolean).join(', '),
    Declared: origin.location && code(origin.location),
    Created: timing && `in ${milliseconds(timing.duration)}`,
  };
  return html(
    'dl',
    {},
    Object.entries(rows).map(([term, value]) => !!value && [html('dt', {}, term), html('dd', {}, value)]),
  );
}

function steps({ origin: { chain, kind, via }, type, autoConfiguration }: InspectedBean): Child[] {
  const note = (name: string): string | undefined =>
    autoConfiguration !== undefined && shortName(autoConfiguration) === name ? 'an auto-configuration' : undefined;
  return [
    ...chain.map((name) => [code(name), muted(note(name))]),
    [code(via ?? type), muted(note(via ?? type) ?? ORIGINS[kind])],
  ];
}
