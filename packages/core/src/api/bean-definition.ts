import { AnnotationMetadata } from '../metadata/annotation-metadata.js';
import type { BeanRole } from '../metadata/markers/modifiers.js';
import { providedTypesOf } from '../metadata/markers/stereotypes.js';
import type { MethodMetadata } from '../metadata/member-metadata.js';
import { NONE } from '../support/collections.js';
import { type Awaitable, type Class, isClass, resolveDeferred, token, type Type } from '../support/type.js';

/** How a definition came to be registered. */
export type OriginKind = 'registered' | 'scanned' | 'imported' | 'bean-method' | 'registrar' | 'resource' | 'code';

export interface DefinitionOrigin {
  readonly kind: OriginKind;
  /** The configuration class that scanned, imported or declared the bean, with the classes that led to it. */
  readonly broughtBy?: { readonly chain: readonly Class[] } | undefined;
  /** The registrar, post-processor or file that did the registering. */
  readonly via?: string | undefined;
}

export const FROM_CODE: DefinitionOrigin = { kind: 'code' };

/** Stands for another bean, by name or by type, among constructor arguments and property values. */
export class RuntimeBeanReference {
  constructor(readonly target: string | Type) {}
}

/** The recipe for a bean. Post-processors may change it until the graph is checked. */
export class BeanDefinition {
  static readonly ROLE_APPLICATION = 'application';
  static readonly ROLE_INFRASTRUCTURE = 'infrastructure';

  /** `'singleton'`, `'prototype'` or the name of a registered scope. */
  scope = 'singleton';
  /** Whether a singleton waits for its first use. `undefined` means that nobody has said, and counts as `false`. */
  lazyInit: boolean | undefined;
  primary = false;
  /** An `'infrastructure'` bean gets no advice, and reports leave it out until they are asked for it. */
  role: BeanRole = 'application';
  /** With `false`, the bean is never injected by type. */
  autowireCandidate = true;
  dependsOn: readonly string[] = NONE;
  qualifiers: readonly string[] = NONE;
  /** Takes the place of the bean's own `@Order` or `getOrder()`. */
  order: number | undefined;
  /** Values and references for the first parameters. The remaining ones are injected as usual. */
  constructorArguments: readonly unknown[] = NONE;
  /** Makes the instance in place of the constructor, from the same arguments. It may be async. */
  instanceSupplier: ((...args: never[]) => unknown) | undefined;
  initMethodName: string | undefined;
  /** Called in place of the automatic closing. The empty string turns that off. */
  destroyMethodName: string | undefined;
  /** The `@Bean` method that makes the bean, if one does. */
  readonly factoryMethod: MethodMetadata | undefined;
  /** @internal The bean whose `@Bean` method it is. */
  factoryBeanName: string | undefined;
  /** @internal */
  origin: DefinitionOrigin = FROM_CODE;
  /** @internal A `@Bean` method whose type neither the compiler nor the annotation gave. */
  isUntyped = false;

  #type: Type;
  #provides: readonly Type[];
  #objectType: Type | undefined;
  #propertyValues: Map<string, unknown> | undefined;
  #typeListeners: readonly (() => void)[] = NONE;

  constructor(type: Type);
  /** @internal */
  constructor(type: Type, provides: readonly Type[], factoryMethod?: MethodMetadata);
  constructor(type: Type, provides: readonly Type[] = NONE, factoryMethod?: MethodMetadata) {
    this.#type = type;
    this.#provides = provides;
    this.factoryMethod = factoryMethod;
  }

  /** The class to construct, or the declared type of what a supplier or `@Bean` method gives. */
  get type(): Type {
    return this.#type;
  }

  set type(type: Type) {
    this.#type = type;
    this.#typeChanged();
  }

  /** Further contracts that the bean matches. For a `FactoryBean`, its product matches them. */
  get provides(): readonly Type[] {
    return this.#provides;
  }

  set provides(types: readonly Type[]) {
    this.#provides = types;
    this.#typeChanged();
  }

  /** For a `FactoryBean`, the type of its product. */
  get objectType(): Type | undefined {
    return this.#objectType;
  }

  set objectType(type: Type | undefined) {
    this.#objectType = type;
    this.#typeChanged();
  }

  /** Values and references to set after construction, through `setName()` if there is one. */
  get propertyValues(): Map<string, unknown> {
    return (this.#propertyValues ??= new Map());
  }

  /** @internal Calls the listener whenever the types that the bean matches may have changed. */
  onTypeChange(listener: () => void): void {
    this.#typeListeners = [listener].concat(this.#typeListeners);
  }

  /** @internal Reading `propertyValues` makes a map, which most definitions never need. */
  get definedProperties(): ReadonlyMap<string, unknown> | undefined {
    return this.#propertyValues;
  }

  #typeChanged(): void {
    for (const listener of this.#typeListeners) listener();
  }
}

/** A definition of `type`, made by its constructor or else by `supplier`, which gets the constructor arguments. */
export class RootBeanDefinition<T = unknown> extends BeanDefinition {
  constructor(type: Type<T>, supplier?: (...args: never[]) => Awaitable<T>) {
    const known = resolveDeferred<Type>(type, () => 'A bean definition');
    super(known, providedBy(known));
    this.instanceSupplier = supplier;
  }
}

/** A definition that starts empty. Give it a class before the graph is checked. */
export class GenericBeanDefinition extends BeanDefinition {
  constructor() {
    super(token('unset'));
  }

  setBeanClass(type: Class): void {
    this.type = resolveDeferred<Class>(type, () => 'A bean definition');
    this.provides = providedBy(this.type);
  }
}

function providedBy(type: Type): readonly Type[] {
  return isClass(type) ? providedTypesOf(AnnotationMetadata.introspect(type)) : NONE;
}
