import { NONE } from '../api/bean-definition.js';
import type { RegisteredBean } from '../definitions/named-definition.js';
import type { ClassTraits } from './class-traits.js';
import type { Class } from '../support/type.js';

/** Gives one injected value, from the instances of the beans that its stage needs. */
export type Assemble = (instances: readonly unknown[]) => unknown;

/** What happens between a bean's construction and its init callbacks. */
export interface MemberWiring {
  /** The class that this was worked out for. A `@Bean` method may return a subclass with more to inject. */
  readonly type: Class | undefined;
  readonly traits: ClassTraits;
  readonly needs: readonly RegisteredBean[];
  readonly injections: readonly ((instance: object, instances: readonly unknown[]) => void)[];
}

/** A definition's dependencies, resolved once. */
export interface Wiring {
  /** Obtained before construction, in this order. */
  readonly needs: readonly RegisteredBean[];
  /** The arguments. `undefined` in the common case that they are exactly the `needs`. */
  readonly args: readonly Assemble[] | undefined;
  /** The configuration instance of a `@Bean` method. */
  readonly receiver: Assemble | undefined;
  members: MemberWiring | undefined;
  /** Reached later, through `@Lazy()` or a provider. */
  later: readonly RegisteredBean[];
  /** It and all that it leads to are known to have no fault. */
  isSound?: boolean;
  /** What the bean's own code asked for while it was being made, such as by calling another `@Bean` method. */
  asked?: Set<RegisteredBean>;
  /** Its `@Bean` method or `getObject()` returned a promise, which a plain function with no declared type shows only by doing so. */
  gavePromise?: boolean;
  /** How many shortcuts call each other to make it. */
  shortcutDepth?: number;
}

/** The wiring of a bean that is made from `needs` alone. */
export function bareWiring(needs: readonly RegisteredBean[]): Wiring {
  return { needs, args: undefined, receiver: undefined, members: undefined, later: NONE, isSound: false };
}

/** The beans that must exist before this one is complete. */
export function dependenciesOf({ wiring }: RegisteredBean): readonly RegisteredBean[] {
  if (!wiring) return NONE;
  return wiring.members?.needs.length ? [...wiring.needs, ...wiring.members.needs] : wiring.needs;
}

/** The beans that this one reaches without needing them first. */
export function lazyDependenciesOf({ wiring }: RegisteredBean): readonly RegisteredBean[] {
  if (!wiring) return NONE;
  return wiring.asked ? [...wiring.later, ...wiring.asked] : wiring.later;
}

/** Every bean that this one may use. */
export function beansUsedBy(bean: RegisteredBean): readonly RegisteredBean[] {
  const later = lazyDependenciesOf(bean);
  return later.length > 0 ? [...dependenciesOf(bean), ...later] : dependenciesOf(bean);
}
