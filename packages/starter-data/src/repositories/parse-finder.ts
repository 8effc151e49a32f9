import { nearestMatch, VernalError } from '@vernal/core';
import type { Entity } from './entity.js';
import type { Property } from './property.js';
import { type Operator, OPERATORS } from './operators.js';
import type { Ordering } from './ordering.js';

export interface Criterion {
  readonly property: Property;
  readonly operator: Operator;
  readonly ignoresCase: boolean;
  /** Whether `Or` comes before it. `And` binds more tightly. */
  readonly startsAlternative: boolean;
}

/** What a finder's name says. */
export interface Finder {
  readonly action: 'list' | 'one' | 'first' | 'count' | 'exists' | 'delete';
  readonly limit: number | undefined;
  readonly criteria: readonly Criterion[];
  readonly order: readonly Ordering[];
}

type Clauses = Pick<Finder, 'criteria' | 'order'>;

const SUBJECT = /^(?:find(?:All|(One)|(First|Top)([1-9]\d*)?)?|(count|exists|delete))By(.+)$/;
const KEYWORDS = Object.entries(OPERATORS).flatMap(([keyword, operator]) =>
  ['', 'Is'].flatMap((prefix) =>
    ['', 'IgnoreCase'].map((suffix) => ({ text: prefix + keyword + suffix, operator, ignoresCase: suffix !== '' })),
  ),
);

export function parseFinder(name: string, entity: Entity): Finder {
  const invalid = (fault: string, fix: string): VernalError =>
    new VernalError(`The finder ${entity.owner}.${name} ${fault}.`, {
      code: 'VERNAL_INVALID_FINDER',
      facts: { finder: name },
      fix,
    });
  const [, one, first, limit, verb, rest] = SUBJECT.exec(name) ?? [];
  if (rest === undefined) {
    throw invalid(
      'does not say what to do',
      'begin it with findBy, findOneBy, findFirstBy, findTop10By, countBy, existsBy or deleteBy.',
    );
  }
  const parser = new ClauseParser(entity);
  const clauses = rest.startsWith('OrderBy')
    ? (parser.ordered(rest, []) ?? parser.criteria(rest, false))
    : parser.criteria(rest, false);
  if (!clauses) {
    const word = parser.unread.split(/(?<=.)(?:And|Or)(?=[A-Z])/, 1)[0]!;
    const nearest = nearestMatch(word, parser.spellings());
    throw invalid(
      `cannot be read from "${parser.unread}" on`,
      nearest ? `did you mean ${nearest}?` : `use the properties ${[...entity.properties.keys()].join(', ')}.`,
    );
  }
  if (verb && clauses.order.length > 0) throw invalid('has an order, and returns no rows', 'remove OrderBy.');
  const action = (verb as Finder['action'] | undefined) ?? (one ? 'one' : first && !limit ? 'first' : 'list');
  return { action, limit: limit === undefined ? undefined : Number(limit), ...clauses };
}

/** Reads one entry of a filter, which is a property and a keyword, as in `titleContaining`. */
export function criterionNamed(name: string, entity: Entity): Criterion | undefined {
  const candidates = [...entity.properties.values()].filter((property) => name.startsWith(property.name));
  for (const property of candidates.sort((a, b) => b.name.length - a.name.length)) {
    const keyword = KEYWORDS.find(({ text }) => text === name.slice(property.name.length));
    if (keyword && applies(keyword.operator, keyword.ignoresCase, property))
      return { property, operator: keyword.operator, ignoresCase: keyword.ignoresCase, startsAlternative: false };
  }
  return undefined;
}

export function criterionNames(entity: Entity): string[] {
  return [...entity.properties.values()].flatMap((property) =>
    KEYWORDS.filter(({ operator, ignoresCase }) => applies(operator, ignoresCase, property)).map(
      ({ text }) => property.name + text,
    ),
  );
}

/** It tries each property in turn and backs out of dead ends, so a name such as `brandOrigin` may hold a keyword. */
class ClauseParser {
  /** The shortest text at which a property was expected, which is where the mistake is. */
  unread = '';
  readonly #properties: readonly (readonly [string, Property])[];

  constructor(entity: Entity) {
    this.#properties = [...entity.properties.values()]
      .map((property) => [property.name[0]!.toUpperCase() + property.name.slice(1), property] as const)
      .sort(([a], [b]) => b.length - a.length);
  }

  spellings(): string[] {
    return this.#properties.flatMap(([name]) => [
      ...KEYWORDS.map(({ text }) => name + text),
      `${name}Asc`,
      `${name}Desc`,
    ]);
  }

  criteria(text: string, startsAlternative: boolean): Clauses | undefined {
    for (const [property, afterProperty] of this.#propertiesAt(text)) {
      for (const { text: keyword, operator, ignoresCase } of KEYWORDS) {
        if (!afterProperty.startsWith(keyword) || !applies(operator, ignoresCase, property)) continue;
        const following = this.#following(afterProperty.slice(keyword.length));
        const criterion = { property, operator, ignoresCase, startsAlternative };
        if (following) return { criteria: [criterion, ...following.criteria], order: following.order };
      }
    }
    return undefined;
  }

  ordered(text: string, criteria: readonly Criterion[]): Clauses | undefined {
    const order = text.startsWith('OrderBy') ? this.#orderings(text.slice('OrderBy'.length)) : undefined;
    return order && { criteria, order };
  }

  #following(text: string): Clauses | undefined {
    if (text === '') return { criteria: [], order: [] };
    if (text.startsWith('And')) return this.criteria(text.slice('And'.length), false);
    return this.ordered(text, []) ?? (text.startsWith('Or') ? this.criteria(text.slice('Or'.length), true) : undefined);
  }

  #orderings(text: string): Ordering[] | undefined {
    for (const [property, rest] of this.#propertiesAt(text)) {
      const keyword = /^(?:Asc|Desc|$)/.exec(rest)?.[0];
      if (keyword === undefined || property.isJson) continue;
      const following = rest === keyword ? [] : this.#orderings(rest.slice(keyword.length));
      if (following) return [{ property, direction: keyword === 'Desc' ? 'desc' : 'asc' }, ...following];
    }
    return undefined;
  }

  #propertiesAt(text: string): (readonly [Property, string])[] {
    if (text !== '' && (this.unread === '' || text.length < this.unread.length)) this.unread = text;
    return this.#properties.flatMap(([name, property]) =>
      text.startsWith(name) ? [[property, text.slice(name.length)] as const] : [],
    );
  }
}

function applies({ only, arity }: Operator, ignoresCase: boolean, { type, isJson }: Property): boolean {
  // The databases do not agree on when two JSON values are equal.
  return (only ?? type) === type && (!ignoresCase || type === 'string') && (!isJson || arity === 0);
}
