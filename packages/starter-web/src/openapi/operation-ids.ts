import { Operation } from '../annotations/openapi.js';
import type { Route } from '../mapping/route.js';

/** One verb of a route. */
export interface Endpoint {
  readonly route: Route;
  readonly verb: string;
}

/** What tells apart two operations of one name, in the order in which it is tried. */
const QUALIFIERS: readonly ((id: string, endpoint: Endpoint) => string)[] = [
  (id, { route }) => `${route.beanType.name}_${id}`,
  (id, { verb }) => `${id}_${verb.toLowerCase()}`,
  (id, { route }) => [id, ...(route.pattern.match(/[\p{L}\p{N}]+/gu) ?? [])].join('_'),
];

/** A distinct id for each endpoint. None depends on the order of the controllers, so generated clients keep their names. */
export function operationIds(endpoints: readonly Endpoint[]): Map<Endpoint, string> {
  const declared = ({ route }: Endpoint): string | undefined =>
    route.method.getAnnotationAttributes(Operation)?.operationId;
  const sorted = endpoints.toSorted((left, right) => (keyOf(left) < keyOf(right) ? -1 : 1));
  const ids = new Map(sorted.map((one) => [one, declared(one) ?? String(one.route.method.methodName)]));

  for (const qualify of QUALIFIERS) {
    for (const [id, group] of clashesIn(ids)) {
      if (new Set(group.map((one) => qualify(id, one))).size === 1) continue;
      // An id that was written out stays, if the others have only their methods' names.
      const [owner, ...others] = group.filter((one) => declared(one) === id);
      for (const one of group) if (one !== owner || others.length > 0) ids.set(one, qualify(id, one));
    }
  }
  for (const [id, group] of clashesIn(ids)) group.forEach((one, index) => ids.set(one, `${id}_${index + 1}`));
  return ids;
}

function keyOf({ route, verb }: Endpoint): string {
  return `${route.pattern} ${verb}`;
}

function clashesIn(ids: ReadonlyMap<Endpoint, string>): [id: string, group: Endpoint[]][] {
  const groups = new Map<string, Endpoint[]>();
  for (const [endpoint, id] of ids) groups.set(id, [...(groups.get(id) ?? []), endpoint]);
  return [...groups].filter(([, group]) => group.length > 1);
}
