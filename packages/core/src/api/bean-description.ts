import type { Class, Type } from '../support/type.js';
import type { BeanDefinition, OriginKind } from './bean-definition.js';

/** How a definition came to be. */
export interface BeanOrigin {
  readonly kind: OriginKind;
  /** From a registered class, through scans and imports, to the class that brought the bean. */
  readonly chain: readonly Class[];
  /** The `@Bean` method, registrar, post-processor or file, if it was one of those. */
  readonly via: string | undefined;
  /** `file:line` in the original source. It reads files, so ask only for the beans that you show. */
  readonly location: string | undefined;
}

/** A bean as tools see it. */
export interface BeanDescription {
  readonly name: string;
  readonly aliases: readonly string[];
  /** For a `FactoryBean`, the type of its product. */
  readonly type: Type;
  readonly definition: BeanDefinition;
  readonly origin: BeanOrigin;
  /** The definitions of this name that it overrode, oldest first. */
  readonly replaced: readonly BeanOrigin[];
  /** The beans that are made before it. */
  readonly dependencies: readonly string[];
  /** The beans that it reaches later, through `@Lazy()`, a provider or a call of another `@Bean` method. */
  readonly lazyDependencies: readonly string[];
  /** Vernal's own objects that it is given, such as `Logger`. */
  readonly builtIns: readonly Type[];
  /** The text of each of its `@Value`s, such as `${billing.retries:3}`. */
  readonly values: readonly string[];
  /** For a singleton that exists: when its own code began and ended, on the clock of `performance.now()`. */
  readonly timing: { readonly start: number; readonly end: number } | undefined;
}
