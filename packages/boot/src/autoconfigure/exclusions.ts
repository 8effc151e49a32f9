import {
  AnnotationMetadata,
  type Class,
  describeOrigin,
  type Environment,
  nearestMatch,
  VernalError,
} from '@vernal/core';
import { Binder } from '../binding/binder.js';
import { outcomeOf } from '../conditions/outcome.js';
import { locatedList } from '../config/located-list.js';
import type { SpringFactoriesLoader } from '../factories/spring-factories-loader.js';
import type { NamedExclusion } from '../factories/starter-graph.js';
import { AutoConfiguration } from './auto-configuration.js';
import type { Candidate, Candidates } from './candidates.js';

const KEY = 'spring.autoconfigure.exclude';

export interface Exclusion {
  readonly target: Class | string;
  /** Where it was written. */
  readonly by: string;
}

/** Unlike other lists, this one is the union over all sources, so a profile cannot undo an exclusion by adding its own. */
export function exclusionsIn(environment: Environment): NamedExclusion[] {
  return [...environment.propertySources].flatMap((source) =>
    (locatedList(new Binder(environment, [source]), KEY) ?? []).map(({ text, origin }) => {
      const place = origin && describeOrigin(origin);
      return { target: text, by: origin?.file ? `${KEY} at ${place}` : (place ?? KEY) };
    }),
  );
}

/** Drops the candidates that are excluded, and returns the exclusions that matched none. */
export function applyExclusions(exclusions: readonly Exclusion[], candidates: Candidates): Exclusion[] {
  return exclusions.filter(({ target, by }) => {
    const candidate = typeof target === 'string' ? candidates.named(target, by) : candidates.ofClass(target);
    if (!candidate) return true;
    if (typeof target !== 'string') candidates.setType(candidate, target);
    exclude(candidate, by);
    return false;
  });
}

/** Drops the candidates of starters that are excluded whole, and returns the exclusions that name no starter. */
export function applyStarterExclusions(
  exclusions: readonly Exclusion[],
  candidates: Candidates,
  factories: SpringFactoriesLoader | undefined,
): Exclusion[] {
  const named = exclusions.filter((exclusion): exclusion is NamedExclusion => typeof exclusion.target === 'string');
  factories?.exclude(named);
  const excluded = new Map([
    ...named.map(({ target, by }) => [target, by] as const),
    ...(factories?.starters ?? []).flatMap(({ name, excludedBy }) => (excludedBy ? [[name, excludedBy] as const] : [])),
  ]);
  for (const candidate of candidates) {
    const by = excluded.get(candidate.source);
    if (by !== undefined) exclude(candidate, by);
  }
  const packages = new Set<unknown>([
    ...(factories?.starters ?? []).map(({ name }) => name),
    ...Array.from(candidates, ({ source }) => source),
  ]);
  return exclusions.filter(({ target }) => !packages.has(target));
}

function exclude(candidate: Candidate, by: string): void {
  const earlier = candidate.dropped?.status === 'excluded' ? candidate.dropped.by : by;
  const all = earlier === by ? by : `${earlier} and ${by}`;
  const outcome = outcomeOf(false, `it is excluded by ${all}`, { kind: 'exclusion', by: all });
  candidate.dropped = { status: 'excluded', by: all, outcome };
}

export function unknownNameWarning(name: string, by: string, candidates: Candidates): string {
  const nearest =
    candidates.nearest(name) ?? nearestMatch(name, new Set(Array.from(candidates, ({ source }) => source)));
  return `${by} excludes ${name}, and no starter has that name or that auto-configuration.${nearest ? ` Did you mean ${nearest}?` : ''}`;
}

export function invalidExclusion(type: Class, by: string): VernalError {
  const isUnlisted = AnnotationMetadata.introspect(type).isAnnotated(AutoConfiguration);
  const problem = isUnlisted ? 'no starter of this application lists it' : 'it is not an auto-configuration';
  return new VernalError(`${by} excludes ${type.name}, but ${problem}.`, {
    code: 'VERNAL_INVALID_EXCLUSION',
    facts: { type },
    fix: isUnlisted
      ? 'remove it from "exclude", or move its starter to "dependencies".'
      : 'remove it from "exclude". To leave out a component, use a condition or an exclude filter of @ComponentScan.',
  });
}
