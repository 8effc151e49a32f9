import type { MethodMetadata } from '../metadata/member-metadata.js';
import type { Class, Type } from '../support/type.js';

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
export const NONE: readonly never[] = Object.freeze([]);

/** Counts changes of type in any definition, so that an index by type can tell when it is out of date. */
export let typeRevision = 0;

/** Stands for another bean, by name or by type, among constructor arguments and property values. */
export class RuntimeBeanReference {
  constructor(readonly target: string | Type) {}
}

/** The recipe for a bean. Post-processors may change it until the graph is checked. */
export class BeanDefinition {
  /** `'singleton'`, `'prototype'` or the name of a registered scope. */
  scope = 'singleton';
  /** Whether a singleton waits for its first use. `undefined` means that nobody has said, and counts as `false`. */
  lazyInit: boolean | undefined;
  primary = false;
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
  /** @internal */
  isIndexed = false;
  /** @internal The `typeRevision` of its last change of type. */
  retypedAt = 0;

  #type: Type;
  #provides: readonly Type[];
  #objectType: Type | undefined;
  #propertyValues: Map<string, unknown> | undefined;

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
    if (this.isIndexed) this.markRetyped();
  }

  /** Further contracts that the bean matches. For a `FactoryBean`, its product matches them. */
  get provides(): readonly Type[] {
    return this.#provides;
  }

  set provides(types: readonly Type[]) {
    this.#provides = types;
    if (this.isIndexed) this.markRetyped();
  }

  /** For a `FactoryBean`, the type of its product. */
  get objectType(): Type | undefined {
    return this.#objectType;
  }

  set objectType(type: Type | undefined) {
    this.#objectType = type;
    if (this.isIndexed) this.markRetyped();
  }

  /** Values and references to set after construction, through `setName()` if there is one. */
  get propertyValues(): Map<string, unknown> {
    return (this.#propertyValues ??= new Map());
  }

  /** @internal Makes each index list the definition anew. */
  markRetyped(): void {
    this.retypedAt = ++typeRevision;
  }

  /** @internal */
  get hasPropertyValues(): boolean {
    return this.#propertyValues !== undefined && this.#propertyValues.size > 0;
  }
}
