import { locateDefinition, type NamedDefinition } from '../definitions/named-definition.js';
import { NONE } from '../support/collections.js';
import { joinPath, shortestPath } from '../support/graph.js';
import { VernalError } from '../support/vernal-error.js';

type DependenciesOf = (bean: NamedDefinition) => readonly NamedDefinition[];

/** A singleton would keep the first instance of a shorter-lived bean for ever, and show it to everybody. */
export function findScopeMismatches(beans: readonly NamedDefinition[], dependenciesOf: DependenciesOf): VernalError[] {
  const holders = beans.filter((bean) => isSingleton(bean) && !dependenciesOf(bean).every(isSingleton));
  return holders.flatMap((holder) => {
    const path = shortestPath(
      holder,
      (step) => (step === holder || step.scope === 'prototype' ? dependenciesOf(step) : NONE),
      (step) => step.hasCustomScope,
    );
    return path ? scopeMismatch(path) : [];
  });
}

function isSingleton({ scope }: NamedDefinition): boolean {
  return scope === 'singleton';
}

function scopeMismatch(path: readonly NamedDefinition[]): VernalError {
  const holder = path[0]!.label;
  const { label, scope } = path.at(-1)!;
  return new VernalError(
    `${holder} is a singleton, so it would keep one instance of ${label}, whose scope is "${scope}".`,
    {
      code: 'VERNAL_SCOPE_MISMATCH',
      details: { Path: joinPath(path.map((step) => step.label)), At: locateDefinition(path.at(-2)!.definition) },
      facts: { path: path.map((step) => step.name), scope },
      fix: `put @Lazy() on the injection point or inject an ObjectProvider, which find the current one on each use; or give ${holder} that scope too.`,
    },
  );
}
