import type { NamedDefinition } from '../definitions/named-definition.js';
import { convertValue } from '../environment/conversion.js';
import type { CollectionShape } from '../planning/injection-point.js';
import type { Injection, MemberInjection } from '../planning/plan.js';
import { setProperty } from '../support/set-property.js';
import { methodOf, type Type } from '../support/type.js';
import type { BeanLookup } from './bean-lookup.js';
import { sortBeans } from './bean-order.js';
import { BeanProvider } from './bean-provider.js';
import type { Steps } from './creation.js';
import type { Creator } from './creator.js';
import { lazyProxy } from './lazy-proxy.js';

/** What can be injected without being a bean, by type. `owner` is the bean that asks, if one does. */
export type BuiltIns = ReadonlyMap<Type, (owner: NamedDefinition | undefined) => unknown>;

const COLLECTION_CLASSES = { list: Array, set: Set, map: Map };

/** Turns the injections of a plan into values. */
export class Injector {
  constructor(
    private readonly lookup: BeanLookup,
    private readonly creator: Creator,
    private readonly builtIns: BuiltIns,
  ) {}

  *valuesOf(injections: readonly Injection[], owner: NamedDefinition): Steps<unknown[]> {
    const values: unknown[] = [];
    for (const injection of injections) {
      values.push(injection.kind === 'bean' ? yield injection.bean : yield* this.#valueOf(injection, owner));
    }
    return values;
  }

  /** Every member's beans exist before the first setter is called. */
  *injectMembers(target: object, members: readonly MemberInjection[], owner: NamedDefinition): Steps<void> {
    const values: unknown[][] = [];
    for (const { args } of members) values.push(yield* this.valuesOf(args, owner));
    members.forEach(({ kind, name }, index) => {
      const args = values[index]!;
      if (kind === 'method') methodOf(target, name)!.apply(target, args);
      else if (kind === 'property') setProperty(target, name as string, args[0]);
      else (target as Record<string | symbol, unknown>)[name] = args[0];
    });
  }

  *#valueOf(injection: Exclude<Injection, { kind: 'bean' }>, owner: NamedDefinition): Steps {
    switch (injection.kind) {
      case 'lazy':
        return this.#lazyBean(injection.bean, injection.type);
      case 'collection': {
        const instances: unknown[] = [];
        for (const bean of injection.beans) instances.push(yield bean);
        return collect(injection.shape, injection.beans, instances);
      }
      case 'lazy-collection':
        return this.#lazyCollection(injection.shape, injection.beans);
      case 'provider':
        return new BeanProvider(this.lookup, this.creator, injection.query, owner);
      case 'built-in':
        return this.builtIns.get(injection.type)!(owner);
      case 'text':
        return convertValue(injection.text, injection.type);
      case 'constant':
        return injection.value;
      case 'array':
        return yield* this.valuesOf(injection.items, owner);
      case 'map':
      case 'object': {
        const values = yield* this.valuesOf(injection.items, owner);
        const entries = injection.keys.map((key, index) => [key, values[index]] as const);
        return injection.kind === 'map' ? new Map(entries) : Object.fromEntries(entries);
      }
      case 'absent':
        return undefined;
    }
  }

  /** A lazy proxy keeps its own prototype instance, but asks a custom scope afresh on every use. */
  #lazyBean(bean: NamedDefinition, type: Type | undefined): object {
    const find = (): unknown => this.creator.get(bean);
    return lazyProxy(type, bean.scope === 'prototype' ? once(find) : find);
  }

  #lazyCollection(shape: CollectionShape, beans: readonly NamedDefinition[]): object {
    const get = (bean: NamedDefinition): unknown => this.creator.get(bean);
    const find = (): unknown => collect(shape, beans, beans.map(get));
    return lazyProxy(COLLECTION_CLASSES[shape], beans.some((bean) => bean.hasCustomScope) ? find : once(find));
  }
}

function collect(shape: CollectionShape, beans: readonly NamedDefinition[], instances: unknown[]): unknown {
  if (shape === 'map') return new Map(beans.map((bean, index) => [bean.name, instances[index]]));
  return shape === 'set' ? new Set(sortBeans(beans, instances)) : sortBeans(beans, instances);
}

function once(make: () => unknown): () => unknown {
  let made: unknown;
  return () => (made ??= make());
}
