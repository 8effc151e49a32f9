import { reportScopedBean } from '../support/call-context/observe-reads.js';
import type { Container } from '../context/container.js';
import { NONE } from '../api/bean-definition.js';
import { RegisteredBean } from '../definitions/named-definition.js';
import { VernalError } from '../support/vernal-error.js';
import { WiringError } from '../support/wiring-error.js';
import { checkGraph } from '../planning/check-graph.js';
import { explainCycle } from '../planning/explain.js';
import { AsyncTracker } from './async-tracker.js';
import { build } from './build.js';
import { constructPlain } from './construct-plain.js';
import { Creation } from './creation.js';
import { expectReady, explainFailure } from './failures.js';

/**
 * Runs creations. They form a linked stack instead of nested calls, so a chain of any length fits, and the same code
 * serves synchronous and asynchronous callers: it waits only when a bean really returns a promise.
 */
export class Creator {
  /** The complete singletons, in the order in which they were completed. */
  readonly singletons: RegisteredBean[] = [];
  /** The outermost creations that are waiting on a promise. */
  readonly suspended = new Set<Creation>();
  /** Singletons that were initialized, and then refused by a post-processor. They still have to be closed. */
  readonly refused: { readonly bean: RegisteredBean; readonly target: unknown }[] = [];
  #running: Creation | undefined;
  readonly #tracker = new AsyncTracker<Creation>();

  constructor(private readonly container: Container) {}

  /** The unfinished creation that the calling code is part of, if any. */
  get current(): Creation | undefined {
    const creation = this.#running ?? this.#tracker.owner;
    return creation?.state === 'running' ? creation : undefined;
  }

  get(bean: RegisteredBean, args?: readonly unknown[]): unknown {
    if (bean.instance !== undefined && !this.#running) return bean.instance;
    return expectReady(this.obtain(bean, args));
  }

  async getAsync(bean: RegisteredBean, args?: readonly unknown[]): Promise<unknown> {
    const [instance] = await this.getAll([bean], args);
    return instance;
  }

  /** One after the other. */
  async getAll(beans: readonly RegisteredBean[], args?: readonly unknown[]): Promise<unknown[]> {
    const instances: unknown[] = [];
    for (const bean of beans) {
      const result = this.obtain(bean, args);
      if (result instanceof Creation) await result.settled;
      instances.push(result instanceof Creation ? result.unwrap() : result);
    }
    return instances;
  }

  /** The instance, or the `Creation` that will give it. `args` replace a prototype's injected arguments. */
  obtain(bean: RegisteredBean, args?: readonly unknown[]): unknown {
    const requester = this.current;
    if (requester) (requester.bean.wiring!.asked ??= new Set()).add(bean);
    return this.#obtainFor(requester, bean, args);
  }

  /**
   * Begins an eager singleton of the checked graph. Most are plain classes, and so are the beans below them. Those
   * seldom pause, so this short loop makes them, and hands the stack to `#drive` at the first bean that needs more.
   */
  startSingleton(singleton: RegisteredBean): Creation {
    if (singleton.creation) return singleton.creation;
    const root = new Creation(singleton, undefined);
    let creation: Creation | undefined = root;
    let failure: { error: unknown } | undefined;
    try {
      while (creation !== undefined) {
        const bean: RegisteredBean = creation.bean;
        const { plainClass } = bean;
        if (plainClass === undefined) break;
        this.#running = bean.creation = creation;
        const { needs } = bean.wiring!;
        const args: unknown[] = needs.slice();
        let ready = 0;
        while (ready < needs.length && (args[ready] = needs[ready]!.instance) !== undefined) ready++;
        if (ready < needs.length) {
          const wanted = needs[ready]!;
          if (wanted.creation || !wanted.plainClass) break;
          creation = new Creation(wanted, creation);
        } else {
          creation.steps = constructPlain(this.container, bean, plainClass.type, args);
          if (creation.steps !== undefined) break;
          bean.creation = undefined;
          creation.settle('done', bean.instance);
          creation = creation.requester;
        }
      }
    } catch (error) {
      failure = { error };
    }
    this.#running = undefined;
    if (creation !== undefined) this.#drive(root, creation, failure?.error, failure !== undefined);
    return root;
  }

  /** Calls a user's code for the running creation, so that what it asks for after an `await` is put down to that one. */
  call(callback: Function, receiver: unknown, args: readonly unknown[] = NONE): unknown {
    return this.#tracker.call(this.#running!, callback, receiver, args);
  }

  #obtainFor(requester: Creation | undefined, bean: RegisteredBean, args?: readonly unknown[]): unknown {
    if (bean.instance !== undefined) return bean.instance;
    if (bean.creation) return this.#join(bean.creation, requester);
    if (bean.shortcut && !args) return bean.shortcut();
    this.container.assertCanCreate(bean);
    if (requester) rejectLoop(requester, bean);
    // Until the whole graph has been checked, a bean is checked when it is asked for.
    if (!this.container.isChecked) WiringError.throwIfAny(checkGraph(this.container, [bean]));

    const { scope } = bean;
    if (scope === 'singleton' || scope === 'prototype') return this.#create(bean, requester, args);
    return this.#obtainScoped(requester, bean, args);
  }

  #obtainScoped(requester: Creation | undefined, bean: RegisteredBean, args?: readonly unknown[]): unknown {
    const scope = this.container.scopes.get(bean.definition.scope)!;
    reportScopedBean(bean.name, bean.definition.scope);
    const stored = scope.get(bean.name, () => this.#create(bean, requester, args));
    if (!(stored instanceof Creation)) return stored;
    return stored.state === 'running' ? this.#join(stored, requester) : stored.unwrap();
  }

  #join(creation: Creation, requester: Creation | undefined): Creation {
    if (!requester) return creation;
    const loop = requester.awaitedBy((waiting) => waiting === creation);
    if (loop) throw explainCycle([...loop, creation.bean]);
    (creation.joiners ??= []).push(requester);
    return creation;
  }

  #create(bean: RegisteredBean, requester: Creation | undefined, args?: readonly unknown[]): unknown {
    const creation = new Creation(bean, requester);
    if (args) creation.steps = build(this.container, bean, args);
    this.#drive(creation, creation, undefined, false);
    return creation.state === 'running' ? creation : creation.unwrap();
  }

  /** Advances `from`, and then its requesters up to `root`, until `root` is settled or a promise must be awaited. */
  #drive(root: Creation, from: Creation, value: unknown, isError: boolean): void {
    const outer = this.#running;
    let creation = from;
    let input = value;
    let failed = isError;
    for (;;) {
      const { bean } = creation;
      this.#running = creation;
      // Whether a product is shared is known only once its factory exists.
      if (bean.scope === 'singleton' && !bean.product) bean.creation = creation;
      try {
        const steps = (creation.steps ??= build(this.container, bean));
        const step = failed ? steps.throw(input) : steps.next(input);
        failed = false;
        input = step.value;
        if (!step.done) {
          const wanted = step.value;
          if (wanted instanceof RegisteredBean) {
            if (this.#canNest(wanted)) {
              creation = new Creation(wanted, creation);
              continue;
            }
            input = this.#obtainFor(creation, wanted);
            if (!(input instanceof Creation)) continue;
          }
          this.#running = outer;
          return this.#suspend(root, creation, input as Creation | PromiseLike<unknown>);
        }
      } catch (error) {
        failed = true;
        input = error instanceof VernalError ? error : explainFailure(creation.path, error);
      }
      if (bean.creation === creation) bean.creation = undefined;
      creation.settle(failed ? 'failed' : 'done', input);
      if (creation === root) break;
      creation = creation.requester!;
    }
    this.#running = outer;
    if (this.suspended.size > 0 && this.suspended.delete(root) && failed) {
      this.container.scopes.get(root.bean.definition.scope)?.remove(root.bean.name);
    }
  }

  /** The graph check has ruled out loops among declared dependencies, so these need no further test. */
  #canNest({ creation, shortcut, scope }: RegisteredBean): boolean {
    return !creation && !shortcut && (scope === 'singleton' || scope === 'prototype') && this.container.canCreate;
  }

  #suspend(root: Creation, creation: Creation, awaited: Creation | PromiseLike<unknown>): void {
    this.suspended.add(root);
    const resume = (value: unknown, isError: boolean): void => this.#drive(root, creation, value, isError);
    if (awaited instanceof Creation) {
      void awaited.settled.then(() => resume(awaited.result, awaited.state === 'failed'));
    } else {
      Promise.resolve(awaited).then(
        (value) => resume(value, false),
        (error: unknown) => resume(error, true),
      );
    }
  }
}

function rejectLoop(requester: Creation, bean: RegisteredBean): void {
  const loop = requester.awaitedBy((creation) => creation.bean === bean);
  if (loop) throw explainCycle([...loop, bean]);
}
