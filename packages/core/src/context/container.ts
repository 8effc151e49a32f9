import { Weaver } from '../runtime/weaver.js';
import { ConditionEvaluator } from '../loading/condition-evaluator.js';
import { ImportRegistry } from '../loading/import-registry.js';
import type { BeanPostProcessor } from '../api/bean-post-processor.js';
import type { BeanScope } from '../api/bean-scope.js';
import { callbackOf, isObject, type SmartInitializingSingleton } from '../api/callbacks.js';
import { Creator } from '../runtime/creator.js';
import type { DefinitionOrigin } from '../api/bean-definition.js';
import { DefinitionStore } from '../definitions/definition-store.js';
import type { RegisteredBean } from '../definitions/named-definition.js';
import type { Environment } from '../environment/environment.js';
import { VernalError } from '../support/vernal-error.js';
import { chooseOne } from '../planning/candidates.js';
import { explainAmbiguity, explainMissing } from '../planning/explain.js';
import type { BeanQuery } from '../planning/injection-point.js';
import type { Logger } from '../support/logger.js';
import { ResourceLoader } from '../environment/resources/resource-loader.js';
import { decoratedFileOf } from '../metadata/class-record.js';
import { packageOf } from '../environment/resources/packages.js';
import { type Class, classOf, isClass, isType, type Type, resolveDeferred } from '../support/type.js';
import type { ApplicationContext } from '../api/application-context.js';

/** The state that the parts of one context share. None of it is public. */
export class Container {
  context!: ApplicationContext;
  readonly store: DefinitionStore;
  readonly creator: Creator = new Creator(this);
  readonly conditions: ConditionEvaluator = new ConditionEvaluator(this);
  readonly imports = new ImportRegistry();
  readonly weaver = new Weaver();
  readonly scopes = new Map<string, BeanScope>();
  /** What can be injected without being a bean. A bean of the same type comes first. */
  readonly builtIns = new Map<Type, (owner: RegisteredBean | undefined) => unknown>();
  /** The classes whose `@Bean` methods give the context's beans when they are called. */
  readonly configurations = new Set<Class>();
  readonly postProcessors: BeanPostProcessor[] = [];
  /** The answers to look-ups by type or name. They are dropped at closing. */
  readonly instances = new Map<Type | string, unknown>();
  readonly shortcuts = new Map<Type | string, () => unknown>();
  /** The singletons that want to know when all the eager ones exist. */
  readonly awaitingSingletons: SmartInitializingSingleton[] = [];
  firstClass: Class | undefined;
  phase: 'new' | 'open' | 'closed' = 'new';
  isChecked = false;
  /** Every advisor and bean post-processor is in place. */
  isExtended = false;

  /** Singletons whose class says more than their declared type. */
  readonly #refined: RegisteredBean[] = [];
  #resourceLoader: ResourceLoader | undefined;

  constructor(
    readonly environment: Environment,
    readonly logger: Logger,
    resourceLoader: ResourceLoader | undefined,
    allowsOverriding: boolean,
  ) {
    this.#resourceLoader = resourceLoader;
    this.store = new DefinitionStore(allowsOverriding);
  }

  get firstFile(): string | undefined {
    return this.firstClass && decoratedFileOf(this.firstClass);
  }

  /** Unless one was given, the application's package is that of the first class registered. */
  get resourceLoader(): ResourceLoader {
    if (this.#resourceLoader) return this.#resourceLoader;
    const { firstFile } = this;
    const loader = new ResourceLoader(firstFile === undefined ? undefined : packageOf(firstFile)?.folder);
    if (this.phase !== 'new') this.#resourceLoader = loader;
    return loader;
  }

  get canCreate(): boolean {
    return this.phase === 'open';
  }

  assertCanCreate(bean: Pick<RegisteredBean, 'name'>): void {
    if (this.phase === 'open') return;
    const isNew = this.phase === 'new';
    throw new VernalError(
      `"${bean.name}" was asked for, but the context ${isNew ? 'has not been refreshed' : 'is closed'}.`,
      {
        code: 'VERNAL_CONTEXT_STATE',
        fix: isNew ? 'await context.refresh() first.' : 'finish using beans before closing, or make a new context.',
      },
    );
  }

  /** Notes that a singleton is complete. */
  recordSingleton(bean: RegisteredBean, instance: unknown, target: unknown, startedAt: number): void {
    bean.instance = instance;
    bean.target = target;
    bean.startedAt = startedAt;
    bean.finishedAt = performance.now();
    this.creator.singletons.push(bean);
  }

  /** Records a singleton that may want to hear of the others, or be of another class than was declared. */
  keepSingleton(bean: RegisteredBean, instance: unknown, target: unknown, startedAt: number): void {
    this.recordSingleton(bean, instance, target, startedAt);
    if (isObject(instance) && callbackOf(instance, 'afterSingletonsInstantiated'))
      this.awaitingSingletons.push(instance as SmartInitializingSingleton);
    const { factoryMethod, instanceSupplier } = bean.definition;
    const mayDiffer = factoryMethod || instanceSupplier || bean.product || instance !== target;
    if (mayDiffer && classOf(instance) !== bean.type) this.#refined.push(bean);
  }

  /** Sends every prototype the general way again. */
  dropShortcuts(): void {
    this.shortcuts.clear();
    for (const bean of this.store.beansAndFactories) bean.shortcut = undefined;
  }

  /** The beans of a type. Unlike injection, a look-up also knows the actual class of a singleton that exists. */
  beansOfType(given: Type): readonly RegisteredBean[] {
    const type = lookedUpType(given);
    const declared = this.store.ofType(type);
    if (this.#refined.length === 0 || !isClass(type)) return declared;
    const actual = this.#refined.filter((bean) => bean.instance instanceof type && !declared.includes(bean));
    return actual.length === 0 ? declared : [...declared, ...actual];
  }

  /** The one bean for a look-up by name or type. */
  beanFor(key: Type | string): RegisteredBean {
    if (typeof key === 'string') return this.choose({ name: key }, this.store.named(key));
    const declared = this.store.ofType(key);
    if (declared.length === 1) return declared[0]!;
    const type = lookedUpType(key);
    const all = declared.length > 0 ? declared : this.beansOfType(type);
    const injectable = all.filter((bean) => bean.definition.autowireCandidate);
    return this.choose({ type }, injectable.length > 0 ? injectable : all);
  }

  choose(query: BeanQuery, candidates: readonly RegisteredBean[]): RegisteredBean {
    const chosen = chooseOne(candidates, query);
    if (chosen) return chosen;
    if (this.phase === 'new') this.assertCanCreate({ name: query.name ?? query.type!.name });
    throw candidates.length > 0
      ? explainAmbiguity(query, candidates)
      : explainMissing(query, this.store, this.conditions.skipped);
  }

  /** Runs code that registers definitions through the public registry, and marks them as coming from it. */
  async registeringAs(origin: DefinitionOrigin, work: () => Promise<void>): Promise<void> {
    const outer = this.store.currentOrigin;
    this.store.currentOrigin = origin;
    try {
      await work();
    } finally {
      this.store.currentOrigin = outer;
    }
  }
}

/** Refuses what could never match, so that a mistake is not taken for "no such beans". */
export function lookedUpType(given: Type): Type {
  const type = resolveDeferred<Type>(given, () => 'A look-up');
  if (isType(type)) return type;
  throw new VernalError(`A look-up by type was given ${type === null ? 'null' : `a value of type ${typeof type}`}.`, {
    code: 'VERNAL_UNKNOWN_TYPE',
    fix: 'pass a class or a token().',
  });
}
