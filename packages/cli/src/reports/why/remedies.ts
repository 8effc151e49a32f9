import type { InspectedConfiguration } from '@vernal/boot';
import { type Findings, uniformKey } from '../../application/findings.js';
import { aside } from '../../terminal/text.js';
import { shortName } from '../beans.js';
import { type Fact, factsOf, isSoughtBy, type NoBean } from './facts.js';
import { absentBeans } from './look-up.js';

/** Follows a missing bean to what would have defined it, and a skipped import to its importer, down to the root. */
export function causesOf(findings: Findings, start: InspectedConfiguration): InspectedConfiguration[] {
  const causes = new Set([start]);
  for (const configuration of causes) {
    const cause = objectionsTo(configuration)
      .flatMap((fact) => causesBehind(findings, fact))
      .find((each) => !causes.has(each));
    if (cause) causes.add(cause);
  }
  return [...causes];
}

/** What would make a configuration apply, one line for each thing that stands in its way. */
export function remediesFor(findings: Findings, configuration: InspectedConfiguration): string[] {
  const { status, displacedBy } = configuration;
  if (status === 'excluded') return ['remove that exclusion.'];
  if (displacedBy.length > 0) {
    const { beans } = findings.inspection;
    const places = displacedBy.flatMap((name) => beans.find((bean) => bean.name === name)?.origin.location ?? []);
    const names = displacedBy.map((name) => `"${name}"`).join(' and ');
    return [aside(`it is a default, so remove ${names}.`, places.join(', '))];
  }
  return [...new Set(objectionsTo(configuration).flatMap((fact) => remedyFor(findings, configuration, fact) ?? []))];
}

function objectionsTo({ outcomes }: InspectedConfiguration): Fact[] {
  return outcomes.filter(({ match }) => !match).flatMap(factsOf);
}

function causesBehind(findings: Findings, fact: Fact): InspectedConfiguration[] {
  const { configurations } = findings.inspection;
  if (fact.kind === 'skipped importer')
    return configurations.filter(({ name, reason }) => reason !== undefined && shortName(name) === fact.name);
  if (fact.kind !== 'no bean' || isDefinedLater(findings, fact)) return [];
  return absentBeans(findings)
    .filter((bean) => isSoughtBy(fact, bean))
    .flatMap((bean) => configurations.filter(({ name }) => name === bean.configuration));
}

function remedyFor(findings: Findings, { name }: InspectedConfiguration, fact: Fact): string | undefined {
  switch (fact.kind) {
    case 'property': {
      const property = findings.keys.find(({ key }) => uniformKey(key) === uniformKey(fact.key));
      const toggle = property?.switches.find(({ on }) => on === shortName(name));
      if (!toggle) return property && `change ${fact.key}.`;
      const { havingValue } = toggle;
      return havingValue === undefined ? `set ${fact.key} to anything but false.` : `set ${fact.key}=${havingValue}`;
    }
    case 'no package':
      return `npm install ${fact.name}`;
    case 'no profile':
      return `activate the profile: --spring.profiles.active=${fact.name}`;
    case 'no bean': {
      const bean = fact.by === 'type' ? `a bean of type ${fact.name}` : `a bean named "${fact.name}"`;
      return isDefinedLater(findings, fact)
        ? `${bean} is defined, but too late. "vernal check" says how to order them.`
        : `define ${bean}, or ask "vernal why ${fact.name}".`;
    }
    case 'skipped importer':
      return undefined;
  }
}

function isDefinedLater({ inspection }: Findings, fact: NoBean): boolean {
  return inspection.beans.some((bean) => isSoughtBy(fact, bean));
}
