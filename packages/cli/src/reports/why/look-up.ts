import type { InspectedBean, InspectedConfiguration, SkippedBean } from '@vernal/boot';
import type { InspectedProperty, Starter } from '@vernal/boot/tooling';
import type { Fault, Findings, Setting } from '../../application/findings.js';
import { suggestions } from '../../terminal/command-error.js';
import { shortName } from '../beans.js';
import { isAtOrBelow, prefixesOf } from '../config.js';

/** A property, with what is declared about it and its value. One of the two may be missing. */
export interface Property {
  readonly key: string;
  readonly declaration: InspectedProperty | undefined;
  readonly setting: Setting | undefined;
}

/** Everything that goes by a name. */
export interface Matches {
  readonly starters: readonly Starter[];
  readonly configurations: readonly InspectedConfiguration[];
  readonly beans: readonly InspectedBean[];
  readonly skippedBeans: readonly SkippedBean[];
  /** The property of that name, or else those below it. */
  readonly properties: readonly Property[];
  /** The injections that ask for it and fail. */
  readonly faults: readonly Fault[];
}

/** An exact match wins. Failing one, case does not matter. */
export function lookUp(findings: Findings, name: string): Matches {
  const exact = match(findings, (text) => spellingsOf(text).includes(name));
  const loose = (text: string): boolean => spellingsOf(text.toLowerCase()).includes(name.toLowerCase());
  const found = isEmpty(exact) ? match(findings, loose) : exact;
  const properties = findProperties(findings, name);
  const starters = findings.starters.filter((starter) => starter.name === name);
  if (isEmpty(found)) return { starters, ...found, properties };
  // A bean may share its name with a prefix, or by chance with one of the process's variables.
  return { starters, ...found, properties: properties.filter(({ key, declaration }) => declaration && key === name) };
}

export function isEmpty(matches: Partial<Matches>): boolean {
  return Object.values(matches).every((list) => list.length === 0);
}

export function absentBeans({ inspection, excludedBeans }: Findings): SkippedBean[] {
  return [...inspection.skippedBeans, ...excludedBeans];
}

export function similarNames(findings: Findings, name: string): string[] {
  const { inspection, keys, settings } = findings;
  const beans = [...inspection.beans.filter(({ role }) => role !== 'infrastructure'), ...absentBeans(findings)];
  return suggestions(name, [
    ...beans.flatMap((bean) => [shortName(bean.name), ...bean.aliases]),
    ...beans.flatMap((bean) => bean.types),
    ...findings.starters.map((starter) => starter.name),
    ...inspection.configurations.map((configuration) => shortName(configuration.name)),
    ...[...keys, ...settings].flatMap(({ key }) => prefixesOf(key)),
  ]);
}

function spellingsOf(name: string): string[] {
  return [name, shortName(name), name.replace(/\(\)$/, '')];
}

function match(findings: Findings, isIt: (text: string) => boolean): Omit<Matches, 'starters' | 'properties'> {
  const { inspection, faults } = findings;
  const configurations = inspection.configurations.filter(
    ({ kind, name }) => kind === 'auto-configuration' && isIt(name),
  );
  const names = (bean: InspectedBean | SkippedBean): string[] => [bean.name, ...bean.aliases, ...bean.types];
  if (configurations.length > 0) return { configurations, beans: [], skippedBeans: [], faults: [] };
  return {
    configurations,
    beans: inspection.beans.filter((bean) =>
      [...names(bean), bean.type, ...(bean.origin.kind === 'bean-method' ? [bean.origin.via ?? ''] : [])].some(isIt),
    ),
    skippedBeans: absentBeans(findings).filter((bean) => [...names(bean), bean.declaredBy].some(isIt)),
    faults: faults.filter(({ wanted }) => wanted.some(isIt)),
  };
}

function findProperties({ keys, settings, core }: Findings, name: string): Property[] {
  const { lettersOf, uniformKey } = core;
  const propertyOf = (key: string): Property => {
    const setting = settings.find((candidate) => uniformKey(candidate.key) === uniformKey(key));
    const declaration = keys.find((candidate) => covers(uniformKey(candidate.key), uniformKey(key)));
    return { key: declaration?.key.includes('*') === false ? declaration.key : key, declaration, setting };
  };
  const asVariable = keys.find(
    ({ key }) => /^[A-Z\d_]+$/.test(name) && !key.includes('*') && lettersOf(key) === lettersOf(name),
  );
  const own = propertyOf(asVariable?.key ?? name);
  const below = [...keys, ...settings]
    .map(({ key }) => key)
    .filter((key) => isAtOrBelow(uniformKey(key), uniformKey(name)));
  if (own.declaration || (own.setting && below.length <= 1)) return [own];
  return [...new Set(below)].sort().map(propertyOf);
}

/** Both are uniform keys. `*` stands for a map's entry, whose name may hold dots, and a list's key also covers its items. */
function covers(declared: string, key: string): boolean {
  const pattern = declared
    .replace(/[\\^$.+?()[\]{}|]/g, '\\$&')
    .replace(/\*$/, '.+')
    .replaceAll('*', '[^.]+');
  return new RegExp(`^${pattern}(\\.\\d+)?$`).test(key);
}
