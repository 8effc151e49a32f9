import { VernalError } from '@vernal/core';
import type { Route } from './route.js';
import { shapeOf } from './router-url.js';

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
  for (const [key, conflicting] of claims) {
    if (conflicting.length === 1 || conflicting.every((route) => reported.has(route))) continue;
    for (const route of conflicting) reported.add(route);
    faults.push(ambiguous(key.split(' ', 1)[0]!, conflicting));
  }
  return settled.filter(({ httpMethods }) => httpMethods.length > 0);
}

export function keysOf({ httpMethods, path }: Pick<Route, 'httpMethods' | 'path'>): string[] {
  const shape = shapeOf(path);
  return httpMethods.map((verb) => `${verb} ${shape}`);
}

function ambiguous(httpMethod: string, conflicting: readonly Route[]): VernalError {
  const { pattern } = conflicting[0]!;
  const handlers = conflicting.map(({ beanType, method }) => `${beanType.name}.${String(method.methodName)}()`);
  return new VernalError(`${httpMethod} ${pattern} is mapped to ${handlers.join(' and to ')}.`, {
    code: 'VERNAL_AMBIGUOUS_MAPPING',
    details: {
      Mapped: conflicting.map((route, index) =>
        [route.pattern, handlers[index], route.method.location ?? []].flat().join('  '),
      ),
    },
    facts: { httpMethod, pattern, handlers },
    fix: 'give each method its own verb or path. The names and regular expressions of variables do not tell paths apart.',
  });
}
