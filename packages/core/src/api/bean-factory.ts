import type { AnnotationType } from '../metadata/annotation.js';
import type { Type } from '../support/type.js';
import type { BeanDefinitionRegistry } from './bean-definition-registry.js';
import type { BeanDefinition } from './bean-definition.js';
import type { BeanDescription } from './bean-description.js';
import type { BeanPostProcessor } from './bean-post-processor.js';
import type { BeanScope } from './bean-scope.js';
import type { ObjectProvider } from './object-provider.js';

/** Looks beans up, and holds their definitions. Every context is one. */
export abstract class BeanFactory implements BeanDefinitionRegistry {
  /** The bean of a class, token or name. With a name and a type, the bean must have both. */
  abstract getBean<T = unknown>(key: Type<T> | string): T;
  abstract getBean<T>(name: string, type: Type<T>): T;

  /** Like `getBean`, but it can wait for a lazy or prototype bean that is made asynchronously. */
  abstract getBeanAsync<T = unknown>(key: Type<T> | string): Promise<T>;
  abstract getBeanAsync<T>(name: string, type: Type<T>): Promise<T>;

  /** Every bean of a type by name, in registration order. */
  abstract getBeansOfType<T>(type: Type<T>): Map<string, T>;

  abstract getBeanProvider<T>(type: Type<T>): ObjectProvider<T>;

  /** Creates nothing. */
  abstract getBeanNamesForType(type: Type): string[];

  /** The beans whose class, superclass or `@Bean` method has the annotation. Creates nothing. */
  abstract getBeanNamesForAnnotation(annotation: AnnotationType): string[];

  /** Whether a name, an alias or `&name` is known. */
  abstract containsBean(name: string): boolean;

  /** A bean's declared type, or its own class once a singleton has turned out to be of a subclass. Creates nothing. */
  abstract getType(name: string): Type;

  /** Every bean with its origin and dependencies, for tools. It also works after a failed start. */
  abstract describeBeans(): BeanDescription[];

  abstract registerBeanDefinition(name: string, definition: BeanDefinition): void;
  abstract removeBeanDefinition(name: string): void;
  abstract getBeanDefinition(name: string): BeanDefinition;
  abstract containsBeanDefinition(name: string): boolean;
  abstract getBeanDefinitionNames(): string[];
  abstract getBeanDefinitionCount(): number;
  abstract isBeanNameInUse(name: string): boolean;
  abstract registerAlias(name: string, alias: string): void;
  abstract getAliases(name: string): string[];

  /** Adds a finished object, which gets no injection, callbacks or advice, and is not closed with the context. */
  abstract registerSingleton<T extends NonNullable<unknown>>(name: string, instance: T, type?: Type<T>): void;

  /**
   * Puts a finished object in the place of a bean, which is then never built. The name, types, qualifiers and position
   * stay. Call it from a `BeanFactoryPostProcessor`.
   */
  abstract replaceBean(name: string, instance: NonNullable<unknown>): void;

  /** Makes `@Scope(name)` available. Call it before `refresh()`, or from a `BeanFactoryPostProcessor`. */
  abstract registerScope(name: string, scope: BeanScope): void;

  /** Adds a post-processor ahead of those that are beans. */
  abstract addBeanPostProcessor(processor: BeanPostProcessor): void;
}
