import { shareBeanMethods } from './shared-bean-methods.js';
import type { Container } from '../context/container.js';
import type { FactoryBean } from '../api/factory-bean.js';
import { locateDefinition, type RegisteredBean } from '../definitions/named-definition.js';
import { VernalError } from '../support/vernal-error.js';
import { WiringError } from '../support/wiring-error.js';
import { checkGraph, explainFaults } from '../planning/check-graph.js';
import { explainCycle } from '../planning/explain.js';
import type { Fault } from '../planning/dependency-resolver.js';
import { shortestPath } from '../support/graph.js';
import { wireMembers } from '../planning/planner.js';
import { dependenciesOf, type Wiring } from '../planning/plan.js';
import { isAsyncFunction } from '../metadata/source/signature.js';
import { type Class, classOf } from '../support/type.js';
import { invokeAware, offer } from './aware.js';
import { callbackOf, isObject } from '../api/callbacks.js';
import type { Steps } from './creation.js';
import { destroyCallbacksOf, destroyQuietly, assertHasMethod } from './destroy.js';
import { postProcess } from './post-process.js';
import { learnShortcut } from './shortcut.js';

/** The life of one instance up to the moment it may be used. */
export function* build(container: Container, bean: RegisteredBean, explicitArgs?: readonly unknown[]): Steps {
  const { definition } = bean;
  const wiring = bean.wiring!;
  const needed: unknown[] = [];
  for (let index = 0; index < wiring.needs.length; index++) {
    const need = wiring.needs[index]!;
    needed.push(need.instance ?? (yield need));
  }
  const startedAt = performance.now();
  if (bean.product) return yield* buildProduct(container, bean, needed[0] as FactoryBean, startedAt);

  const args = explicitArgs ?? wiring.args?.map((assemble) => assemble(needed)) ?? needed;
  const isConstructed = !definition.instanceSupplier && !definition.factoryMethod;
  const target: unknown = isConstructed
    ? Reflect.construct(definition.type as Class, args)
    : yield* callFactory(container, bean, wiring.receiver?.(needed), args);

  let isPlain = isConstructed && !wiring.args && !wiring.members;
  if (isObject(target)) {
    const type = isConstructed ? (definition.type as Class) : classOf(target);
    if (!isConstructed && type !== (wiring.members?.type ?? definition.type))
      rewireMembers(container, bean, wiring, type);
    if (wiring.members) yield* injectMembers(wiring, target);
    if (introduce(container, bean, target, type)) isPlain = false;
  }
  return yield* complete(container, bean, target, startedAt, isPlain);
}

/** What the container does to a new object before its init callbacks. Returns whether there was anything to do. */
export function introduce(
  container: Container,
  bean: RegisteredBean,
  target: object,
  type: Class | undefined,
): boolean {
  const isShared = container.configurations.size > 0 && shareBeanMethods(container, bean, target);
  const isAware = invokeAware(target, container, bean.name);
  const importer = type && container.imports.importerOf(type);
  const isImportAware = importer !== undefined && offer(target, 'setImportMetadata', importer);
  return container.weaver.advise(target, bean.name) || isShared || isAware || isImportAware;
}

/** Post-processors and init callbacks, and then the hand-over to the bean's scope. */
export function* complete(
  container: Container,
  bean: RegisteredBean,
  target: unknown,
  startedAt: number,
  wasPlain: boolean,
): Steps {
  const { definition } = bean;
  const wiring = bean.wiring!;
  let isPlain = wasPlain;
  let instance = target;
  const hasProcessors = container.postProcessors.length > 0;
  if (hasProcessors) instance = yield* postProcess(container, 'postProcessBeforeInitialization', instance, bean.name);
  if (
    wiring.members ||
    definition.initMethodName ||
    (isObject(instance) && callbackOf(instance, 'afterPropertiesSet'))
  ) {
    yield* initialize(container, bean, instance as object);
    isPlain = false;
  }
  const { scope } = definition;
  if (scope !== 'singleton' && scope !== 'prototype' && destroyCallbacksOf(bean, target).length > 0) {
    const destroy = (): Promise<void> => destroyQuietly(bean, target, container.logger);
    container.scopes.get(scope)!.registerDestructionCallback(bean.name, destroy);
  }
  try {
    if (definition.destroyMethodName) assertHasMethod(bean, target, definition.destroyMethodName, 'destroy');
    if (hasProcessors) instance = yield* postProcess(container, 'postProcessAfterInitialization', instance, bean.name);
  } catch (error) {
    if (scope === 'singleton') container.creator.refused.push({ bean, target });
    throw error;
  }

  if (scope === 'singleton') container.keepSingleton(bean, instance, target, startedAt);
  else if (scope === 'prototype' && isPlain && !hasProcessors && container.isExtended) learnShortcut(bean);
  return instance;
}

function* callFactory(container: Container, bean: RegisteredBean, receiver: unknown, args: readonly unknown[]): Steps {
  const { instanceSupplier, factoryMethod: method } = bean.definition;
  // The method comes from the class, since on the instance it may have been replaced by a look-up of this very bean.
  const factory =
    instanceSupplier ??
    (Reflect.get(
      method!.isStatic ? (receiver as object) : Object.getPrototypeOf(receiver),
      method!.methodName,
    ) as Function);
  const isAsync = instanceSupplier ? isAsyncFunction(factory) : method!.isAsync;
  const mayBeAsync = isAsync || instanceSupplier !== undefined || method!.returnType === undefined;
  const result = mayBeAsync
    ? container.creator.call(factory, receiver, args)
    : (Reflect.apply(factory, receiver, args) as unknown);
  if (result instanceof Promise) bean.wiring!.gavePromise = true;
  // Only a promise is awaited: some objects, such as a Fastify instance or a query builder, have a `then` of their own.
  return assertMade(bean, isAsync || result instanceof Promise ? yield result as PromiseLike<unknown> : result);
}

function* buildProduct(container: Container, bean: RegisteredBean, factory: FactoryBean, startedAt: number): Steps {
  const isShared = bean.definition.scope === 'singleton' && factory.isSingleton();
  if (isShared) {
    // Several callers may have been waiting for the factory.
    if (bean.instance !== undefined || bean.creation) return bean.instance ?? (yield bean);
    bean.creation = container.creator.current;
  }
  const made = container.creator.call(callbackOf(factory, 'getObject')!, factory);
  if (made instanceof Promise) bean.wiring!.gavePromise = true;
  const product = assertMade(bean, made instanceof Promise ? yield made : made);
  if (isObject(product)) container.weaver.advise(product, bean.name);
  const instance = yield* postProcess(container, 'postProcessAfterInitialization', product, bean.name);
  if (isShared) container.keepSingleton(bean, instance, product, startedAt);
  return instance;
}

/** The declared type could not show what this subclass needs, so that part of the graph is checked now. */
function rewireMembers(container: Container, bean: RegisteredBean, wiring: Wiring, type: Class | undefined): void {
  const faults: Fault[] = [];
  wireMembers(container, bean, wiring, type, faults);
  if (faults.length > 0) wiring.members = undefined;
  WiringError.throwIfAny(explainFaults(faults, []));
  if (!container.isChecked) WiringError.throwIfAny(checkGraph(container, wiring.members?.needs ?? []));
  // A singleton would meet its own creation, but prototypes would be made without end.
  const mayLoop = bean.definition.scope !== 'singleton' && wiring.members?.needs.length;
  const loop = mayLoop && shortestPath(bean, dependenciesOf, (step) => step === bean);
  if (!loop) return;
  wiring.members = undefined;
  throw explainCycle(loop);
}

function* injectMembers(wiring: Wiring, target: object): Steps<void> {
  const { needs, injections } = wiring.members!;
  const needed: unknown[] = [];
  for (const need of needs) needed.push(need.instance ?? (yield need));
  for (const inject of injections) inject(target, needed);
}

function* initialize(container: Container, bean: RegisteredBean, instance: object): Steps<void> {
  const { initMethodName } = bean.definition;
  if (initMethodName) assertHasMethod(bean, instance, initMethodName, 'init');
  const names = [...(bean.wiring!.members?.traits.postConstruct ?? []), 'afterPropertiesSet', initMethodName];
  for (const name of new Set(names)) {
    const callback = name && callbackOf(Object(instance) as object, name);
    const result = callback && container.creator.call(callback, instance);
    if (result instanceof Promise) yield result;
  }
}

function assertMade(bean: RegisteredBean, instance: unknown): unknown {
  if (instance !== undefined && instance !== null) return instance;
  throw new VernalError(`${bean.label} gave ${instance} instead of a bean.`, {
    code: 'VERNAL_BEAN_CREATION',
    details: { At: locateDefinition(bean.definition) },
    facts: { beanName: bean.name },
    fix: 'return the bean. For one that may be absent, put a condition on the method.',
  });
}
