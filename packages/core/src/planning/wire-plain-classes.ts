import type { ClassRecord, RecordedTypes } from '../metadata/class-record.js';
import { recordedParameterTypes } from '../metadata/design-types.js';
import type { DefinitionStore } from '../definitions/definition-store.js';
import type { RegisteredBean } from '../definitions/named-definition.js';
import { requiredParameterCount } from '../metadata/source/signature.js';
import { bareWiring } from './plan.js';

/**
 * Wires the plain classes that lead only to each other, with one candidate for each parameter and no loop. No fault can
 * involve those, so they are marked as sound. Returns the other beans, which need the full check.
 */
export function wirePlainClasses(store: DefinitionStore): RegisteredBean[] {
  const beans = store.ofType(Object);
  const others: RegisteredBean[] = [];
  const path: RegisteredBean[] = [];
  for (let index = 0; index < beans.length; index++) {
    const root = beans[index]!;
    let bean = root.wiring === undefined ? root : undefined;
    while (bean !== undefined) {
      if (bean.wiring === undefined) {
        const types = bean.plainClass === undefined ? undefined : plainParameterTypes(bean.plainClass);
        const needs = types === undefined ? undefined : store.onlyOfEach(types);
        if (needs === undefined) break;
        bean.wiring = bareWiring(needs);
      }
      const { needs } = bean.wiring;
      let sound = 0;
      while (sound < needs.length && needs[sound]!.wiring?.isSound === true) sound++;
      if (sound === needs.length) {
        bean.wiring.isSound = true;
        bean = path.pop();
      } else {
        path.push(bean);
        bean = needs[sound]!;
        // Wired but not sound: it is on this path, or was given up on.
        if (bean.wiring !== undefined) break;
      }
    }
    if (root.wiring?.isSound === true) continue;
    others.push(root);
    path.length = 0;
  }
  return others;
}

/** What a plain class's constructor takes, if that is known. Nothing is recorded for a class that declares none. */
export function plainParameterTypes({ type, parameterTypes }: ClassRecord): RecordedTypes | undefined {
  return parameterTypes ?? recordedParameterTypes(type) ?? (requiredParameterCount(type) === 0 ? [] : undefined);
}
