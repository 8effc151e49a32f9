// A plan is plain data: it says how a bean is made, and nothing in it can make one.
import type { NamedDefinition } from '../definitions/named-definition.js';
import type { ValueType } from '../environment/conversion.js';
import type { MethodMetadata } from '../metadata/member-metadata.js';
import type { Class, Type } from '../support/type.js';
import type { VernalError } from '../support/vernal-error.js';
import type { ClassTraits } from './class-traits.js';
import type { BeanQuery, CollectionShape, Site } from './injection-point.js';

/** Where one injected value comes from. */
export type Injection =
  | { readonly kind: 'bean'; readonly bean: NamedDefinition }
  | { readonly kind: 'lazy'; readonly bean: NamedDefinition; readonly type: Type | undefined }
  | { readonly kind: 'collection' | 'lazy-collection'; readonly shape: CollectionShape; readonly beans: Beans }
  | { readonly kind: 'provider'; readonly query: BeanQuery }
  /** One of the context's own objects, such as its `Environment`. */
  | { readonly kind: 'built-in'; readonly type: Type }
  /** The text of a `@Value`, with its placeholders resolved. It is known to convert. */
  | { readonly kind: 'text'; readonly text: string; readonly type: ValueType }
  | { readonly kind: 'constant'; readonly value: unknown }
  /** An array, map or object from a definition, with references somewhere inside. */
  | { readonly kind: 'array' | 'map' | 'object'; readonly keys: readonly PropertyKey[]; readonly items: Injections }
  /** An optional bean that does not exist, or what could not be resolved. */
  | { readonly kind: 'absent' };

type Beans = readonly NamedDefinition[];
type Injections = readonly Injection[];

/** What gives the instance. */
export type Instantiation =
  | { readonly kind: 'constructor'; readonly type: Class; readonly args: Injections }
  | { readonly kind: 'supplier'; readonly supplier: Function; readonly args: Injections }
  /** `receiver` is the configuration's instance, or its class for a static method. */
  | {
      readonly kind: 'method';
      readonly method: MethodMetadata;
      readonly receiver: Injection;
      readonly args: Injections;
    }
  | { readonly kind: 'product'; readonly factory: NamedDefinition };

/** A field to assign, a method to call, or a definition's property to set. */
export interface MemberInjection {
  readonly kind: 'field' | 'method' | 'property';
  readonly name: string | symbol;
  readonly args: Injections;
}

/** What stops a bean from being made. */
export type Fault =
  /** No bean, or several. Its error shows who needs the bean, so it is worded once the whole graph is known. */
  | { readonly kind: 'unresolved'; readonly query: BeanQuery; readonly candidates: Beans; readonly site: Site }
  | { readonly kind: 'invalid'; readonly error: VernalError };

/** Everything that a bean's injections lead to. */
export interface Dependencies {
  /** The beans that must exist before it is complete, in the order in which they are made. */
  readonly eager: Beans;
  /** The beans that it reaches later, through `@Lazy()` or a provider. */
  readonly lazy: Beans;
  readonly builtIns: readonly Type[];
  /** The text of each `@Value`, as it is written. */
  readonly expressions: readonly string[];
}

/** How one bean is made, step by step, worked out from definitions alone. */
export interface BeanPlan {
  readonly dependsOn: Injections;
  readonly instantiation: Instantiation;
  /** The class that the rest was worked out for. A `@Bean` method may return a subclass, which is then planned anew. */
  readonly type: Class | undefined;
  readonly traits: ClassTraits;
  /** The beans that make its annotations work. */
  readonly features: Injections;
  readonly members: readonly MemberInjection[];

  readonly dependencies: Dependencies;
  readonly faults: readonly Fault[];
}
