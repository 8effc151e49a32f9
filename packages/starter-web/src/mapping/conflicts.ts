import { VernalError } from '@vernal/core';
import { shapeOf } from './route-path.js';
import type { Route } from './route.js';

/** Takes from each route without a verb the verbs that others name, and reports what is still mapped twice. */
export function settleConflicts(routes: readonly Route[], faults: VernalError[]): Route[] {
  const named = new Set(routes.flatMap((route) => (route.isForAnyMethod ? [] : keysOf(route))));
  const settled = routes.map((route) => {
    if (!route.isForAnyMethod) return route;
    const keys = keysOf(route);
    return { ...route, httpMethods: route.httpMethods.filter((_, index) => !named.has(keys[index]!)) };
  });

  const claims = new Map<string, Route[]>();
  for (const route of settled) for (const key of keysOf(route)) claims.set(key, [...(claims.get(key) ?? []), route]);
  const reported = new Set<Route>();
  for (const [key, rivals] of claims) {
    if (rivals.length === 1 || rivals.every((route) => reported.has(route))) continue;
    for (const route of rivals) reported.add(route);
    faults.push(ambiguous(key.split(' ', 1)[0]!, rivals));
  }
  return settled.filter(({ httpMethods }) => httpMethods.length > 0);
}

export function keysOf({ httpMethods, path }: Pick<Route, 'httpMethods' | 'path'>): string[] {
  const shape = shapeOf(path);
  return httpMethods.map((verb) => `${verb} ${shape}`);
}

function ambiguous(httpMethod: string, rivals: readonly Route[]): VernalError {
  const { pattern } = rivals[0]!;
  const handlers = rivals.map(({ beanType, method }) => `${beanType.name}.${String(method.methodName)}()`);
  return new VernalError(`${httpMethod} ${pattern} is mapped to ${handlers.join(' and to ')}.`, {
    code: 'VERNAL_AMBIGUOUS_MAPPING',
    details: {
      Mapped: rivals.map((route, index) =>
        [route.pattern, handlers[index], route.method.location ?? []].flat().join('  '),
      ),
    },
    facts: { httpMethod, pattern, handlers },
    fix: 'give each method its own verb or path. The names and regular expressions of variables do not tell paths apart.',
  });
}
