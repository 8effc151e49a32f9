import { ApplicationContext } from '../api/application-context.js';
import { BeanDefinition, FROM_CODE } from '../api/bean-definition.js';
import type { BeanDescription } from '../api/bean-description.js';
import type { BeanPostProcessor } from '../api/bean-post-processor.js';
import type { BeanScope } from '../api/bean-scope.js';
import type { ConditionEvaluation, SkippedCandidate } from '../api/condition-evaluation.js';
import { FactoryBean } from '../api/factory-bean.js';
import type { ObjectProvider } from '../api/object-provider.js';
import type { NamedDefinition } from '../definitions/named-definition.js';
import type { Environment } from '../environment/environment.js';
import type { ResourceLoader } from '../environment/resources/resource-loader.js';
import type { ComponentScanner } from '../loading/component-scanner.js';
import { AnnotationMetadata } from '../metadata/annotation-metadata.js';
import type { AnnotationType } from '../metadata/annotation.js';
import { lookedUpType } from '../runtime/bean-lookup.js';
import { BeanProvider } from '../runtime/bean-provider.js';
import { classOf, isAssignable, isClass, isType, type Type } from '../support/type.js';
import { VernalError } from '../support/vernal-error.js';
import type { ContextParts } from './assemble.js';
import { describeBeans } from './describe-beans.js';

/** The half of a context that is a bean factory: look-ups, and the registry of definitions. */
export abstract class GenericApplicationContext extends ApplicationContext {
  readonly #parts: ContextParts;
  /** The singleton that each type or name gave, once the definitions can no longer change. */
  readonly #found = new Map<Type | string, unknown>();

  /** @internal */
  constructor(assembleFor: (context: ApplicationContext) => ContextParts) {
    super();
    this.#parts = assembleFor(this);
  }

  /** @internal */
  static scannerOf(context: GenericApplicationContext): ComponentScanner {
    return context.#parts.scanner;
  }

  get environment(): Environment {
    return this.#parts.environment;
  }

  get resourceLoader(): ResourceLoader {
    return this.#parts.home.resourceLoader;
  }

  get conditionEvaluations(): readonly ConditionEvaluation[] {
    return this.#parts.conditions.evaluations;
  }

  get skippedCandidates(): readonly SkippedCandidate[] {
    return this.#parts.conditions.skipped;
  }

  getBean<T = unknown>(key: Type<T> | string): T;
  getBean<T>(name: string, type: Type<T>): T;
  getBean(key: Type | string, type?: Type): unknown {
    if (type) return this.#parts.creator.get(this.#parts.lookup.beanFor(key, type));
    return this.#found.get(key) ?? this.#builtIn(key) ?? this.#find(key);
  }

  getBeanAsync<T = unknown>(key: Type<T> | string): Promise<T>;
  getBeanAsync<T>(name: string, type: Type<T>): Promise<T>;
  async getBeanAsync(key: Type | string, type?: Type): Promise<unknown> {
    const { creator, lookup } = this.#parts;
    return this.#builtIn(key) ?? creator.getAsync(lookup.beanFor(key, type));
  }

  getBeansOfType<T>(type: Type<T>): Map<string, T> {
    const { creator, lookup } = this.#parts;
    return new Map(lookup.beansOfType(type).map((bean) => [bean.name, creator.get(bean) as T]));
  }

  getBeanProvider<T>(type: Type<T>): ObjectProvider<T> {
    return new BeanProvider(this.#parts.lookup, this.#parts.creator, { type: lookedUpType(type) });
  }

  getBeanNamesForType(type: Type): string[] {
    return this.#parts.lookup.beansOfType(type).map((bean) => bean.name);
  }

  getBeanNamesForAnnotation(annotation: AnnotationType): string[] {
    const isAnnotated = ({ type, definition }: NamedDefinition): boolean =>
      definition.factoryMethod?.isAnnotated(annotation) ||
      (isClass(type) && AnnotationMetadata.introspect(type).findAnnotationAttributes(annotation) !== undefined);
    const beans = this.#parts.definitions.ofType(Object);
    return beans.filter(isAnnotated).map((bean) => bean.name);
  }

  containsBean(name: string): boolean {
    return this.#parts.definitions.named(name).length > 0;
  }

  getType(name: string): Type {
    const bean = this.#parts.lookup.beanFor(name);
    const actual = classOf(this.#parts.singletons.instanceOf(bean));
    return actual && isAssignable(actual, bean.type) ? actual : bean.type;
  }

  describeBeans(): BeanDescription[] {
    const { definitions, planner, creator, singletons } = this.#parts;
    return describeBeans(definitions, planner, creator, singletons);
  }

  registerBeanDefinition(name: string, definition: BeanDefinition): void {
    if (typeof name !== 'string' || name === '' || name.startsWith('&') || !(definition instanceof BeanDefinition)) {
      throw invalidRegistration(
        'registerBeanDefinition() needs a name that does not start with "&", and a BeanDefinition.',
        'pass a name and BeanDefinitionBuilder.genericBeanDefinition(Type).getBeanDefinition().',
      );
    }
    const { definitions } = this.#parts;
    if (definition.origin === FROM_CODE) definition.origin = definitions.currentOrigin;
    definitions.register(name, definition);
  }

  removeBeanDefinition(name: string): void {
    this.#parts.definitions.remove(this.#parts.lookup.beanFor(name));
  }

  getBeanDefinition(name: string): BeanDefinition {
    return this.#parts.lookup.beanFor(name).definition;
  }

  containsBeanDefinition(name: string): boolean {
    return this.#parts.definitions.containsBeanDefinition(name);
  }

  getBeanDefinitionNames(): string[] {
    return this.#parts.definitions.beans.map((bean) => bean.name);
  }

  getBeanDefinitionCount(): number {
    return this.#parts.definitions.beans.length;
  }

  isBeanNameInUse(name: string): boolean {
    return this.#parts.definitions.isNameInUse(name);
  }

  registerAlias(name: string, alias: string): void {
    this.#parts.definitions.registerAlias(name, alias);
  }

  getAliases(name: string): string[] {
    return this.#parts.definitions.aliasesOf(name);
  }

  registerSingleton<T extends NonNullable<unknown>>(name: string, instance: T, type?: Type<T>): void {
    if (instance === undefined || instance === null) {
      throw invalidRegistration(
        `registerSingleton() was given no object for "${name}".`,
        'pass the object, or register nothing and make its injection points optional.',
      );
    }
    const definition = new BeanDefinition(type ?? classOf(instance) ?? Object);
    if (instance instanceof FactoryBean) definition.objectType = instance.getObjectType();
    this.registerBeanDefinition(name, definition);
    const { definitions, singletons } = this.#parts;
    const factory = instance instanceof FactoryBean ? definitions.find(`&${name}`) : undefined;
    singletons.addGiven(factory ?? definitions.find(name)!, instance);
  }

  replaceBean(name: string, instance: NonNullable<unknown>): void {
    const { definitions, lookup, singletons } = this.#parts;
    const bean = lookup.beanFor(name);
    if (definitions.isFrozen || singletons.get(bean)?.timing) {
      throw new VernalError(`It is too late to replace "${name}".`, {
        code: 'VERNAL_CONTEXT_STATE',
        facts: { beanName: name },
        fix: 'replace it from a BeanFactoryPostProcessor, and keep earlier post-processors from depending on it.',
      });
    }
    Object.assign(bean.definition, { type: bean.type, scope: 'singleton', instanceSupplier: () => instance });
    singletons.addGiven(bean, instance);
  }

  registerScope(name: string, scope: BeanScope): void {
    if (name === 'singleton' || name === 'prototype') {
      throw invalidRegistration(`The scope "${name}" cannot be replaced.`, 'choose another name.');
    }
    this.#parts.customScopes.set(name, scope);
  }

  addBeanPostProcessor(processor: BeanPostProcessor): void {
    this.#parts.initializer.addPostProcessor(processor);
  }

  /** @internal For a context that has closed its singletons. */
  protected forgetLookUps(): void {
    this.#found.clear();
  }

  #find(key: Type | string): unknown {
    const { creator, definitions, lookup, singletons } = this.#parts;
    const bean = lookup.beanFor(key);
    const instance = creator.get(bean);
    // An arrow function that gives a type may be a new key on every call.
    const isLastingKey = typeof key === 'string' || isType(key);
    if (isLastingKey && definitions.isFrozen && singletons.instanceOf(bean) !== undefined)
      this.#found.set(key, instance);
    return instance;
  }

  #builtIn(key: Type | string): unknown {
    if (typeof key === 'string') return undefined;
    const provide = this.#parts.builtIns.get(key);
    return provide && this.#parts.definitions.ofType(key).length === 0 ? provide(undefined) : undefined;
  }
}

function invalidRegistration(summary: string, fix: string): VernalError {
  return new VernalError(summary, { code: 'VERNAL_INVALID_DEFINITION', fix });
}
