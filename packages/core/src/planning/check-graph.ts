import type { Container } from '../context/container.js';
import { NONE } from '../api/bean-definition.js';
import { locateDefinition, type RegisteredBean } from '../definitions/named-definition.js';
import { VernalError } from '../support/vernal-error.js';
import { explainCycle, joinPath } from './explain.js';
import type { Fault } from './dependency-resolver.js';
import { shortestPath, walkDependenciesFirst } from '../support/graph.js';
import { wire } from './planner.js';
import { dependenciesOf } from './plan.js';

/** Wires the given beans and everything they need, and returns every fault among them. Nothing is created. */
export function checkGraph(container: Container, roots: readonly RegisteredBean[]): VernalError[] {
  const faults: Fault[] = [];
  const cycles: VernalError[] = [];
  const visited: RegisteredBean[] = [];
  walkDependenciesFirst(
    roots,
    (bean) => {
      if (bean.instance !== undefined || bean.creation || bean.wiring?.isSound) return NONE;
      visited.push(bean);
      bean.wiring = wire(container, bean, faults);
      return dependenciesOf(bean);
    },
    (first, loop) => {
      if (loop) cycles.push(explainCycle(shortestPath(first, dependenciesOf, (bean) => bean === first)!));
    },
  );
  const captives = container.scopes.size > 0 ? visited.flatMap(findCaptive) : [];
  return [...explainFaults(faults, visited), ...cycles, ...captives];
}

export function explainFaults(faults: readonly Fault[], beans: readonly RegisteredBean[]): VernalError[] {
  if (faults.length === 0) return [];
  const firstUser = new Map<RegisteredBean, RegisteredBean>();
  for (const user of beans.toReversed()) for (const bean of dependenciesOf(user)) firstUser.set(bean, user);
  return faults.map((fault) => {
    const path = new Set([fault.bean]);
    for (const bean of path) if (firstUser.has(bean)) path.add(firstUser.get(bean)!);
    return fault.explain([...path].reverse());
  });
}

/** A singleton would keep the first instance of a shorter-lived bean for ever, and show it to everybody. */
function findCaptive(bean: RegisteredBean): VernalError[] {
  if (!isSingleton(bean) || dependenciesOf(bean).every(isSingleton)) return [];
  const path = shortestPath(
    bean,
    (step) => (step === bean || step.scope === 'prototype' ? dependenciesOf(step) : NONE),
    ({ scope }) => scope !== 'singleton' && scope !== 'prototype',
  );
  if (!path) return [];
  const captive = path.at(-1)!;
  const { scope } = captive;
  return [
    new VernalError(
      `${bean.label} is a singleton, so it would keep one instance of ${captive.label}, whose scope is "${scope}".`,
      {
        code: 'VERNAL_SCOPE_MISMATCH',
        details: { Path: joinPath(path.map((step) => step.label)), At: locateDefinition(path.at(-2)!.definition) },
        facts: { path: path.map((step) => step.name), scope },
        fix: `put @Lazy() on the injection point or inject an ObjectProvider, which find the current one on each use; or give ${bean.label} that scope too.`,
      },
    ),
  ];
}

function isSingleton({ scope }: RegisteredBean): boolean {
  return scope === 'singleton';
}
