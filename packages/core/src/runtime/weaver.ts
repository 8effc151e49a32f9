import { Advisor, MethodInterceptor } from '../api/advisor.js';
import type { NamedDefinition } from '../definitions/named-definition.js';
import { AnnotationMetadata } from '../metadata/annotation-metadata.js';
import type { MethodMetadata } from '../metadata/member-metadata.js';
import { type Class, classOf } from '../support/type.js';
import { VernalError } from '../support/vernal-error.js';
import { chain } from './interceptor-chain.js';

interface AdvisedMethodPlan {
  readonly method: MethodMetadata;
  /** Outermost first. */
  readonly advisors: readonly Advisor[];
}

/** Replaces advised methods on the instance itself, so calls through `this` are advised and `#private` works. */
export class Weaver {
  #advisors: readonly Advisor[] = [];
  #plans = new Map<Class, readonly AdvisedMethodPlan[]>();
  /** The methods as they were, so that advising an instance again replaces its advice instead of doubling it. */
  readonly #originals = new WeakMap<Function, Function>();

  /** @param advisors Outermost first. */
  setAdvisors(advisors: readonly Advisor[]): void {
    this.#advisors = advisors;
    this.#plans = new Map();
  }

  advise({ name: beanName, definition }: NamedDefinition, target: object): void {
    if (this.#advisors.length === 0 || definition.role === 'infrastructure') return;
    const targetClass = classOf(target);
    const isAdvice = target instanceof Advisor || target instanceof MethodInterceptor;
    if (!targetClass || typeof target === 'function' || isAdvice) return;

    for (const { method, advisors } of this.#plansFor(targetClass)) {
      const current: unknown = Reflect.get(target, method.methodName);
      if (typeof current !== 'function') continue;
      const original = this.#originals.get(current) ?? current;
      const interceptors = advisors.map((advisor) => advisor.getInterceptor({ method, targetClass, beanName }));
      const advised = chain(target, method, original, interceptors);
      this.#originals.set(advised, original);
      if (!Reflect.defineProperty(target, method.methodName, { value: advised, writable: true, configurable: true })) {
        throw new VernalError(
          `${method.toString()} cannot be advised, because the bean "${beanName}" is frozen or sealed.`,
          {
            code: 'VERNAL_ADVICE_NOT_APPLICABLE',
            facts: { beanName },
            fix: 'freeze it in a @PostConstruct() method instead of its constructor, or narrow the pointcut.',
          },
        );
      }
    }
  }

  #plansFor(type: Class): readonly AdvisedMethodPlan[] {
    let plans = this.#plans.get(type);
    if (plans) return plans;
    const possible = this.#advisors.filter(({ pointcut }) => pointcut.mayMatch(type));
    plans = (possible.length > 0 ? AnnotationMetadata.introspect(type).getMethods() : [])
      .map((method) => ({ method, advisors: possible.filter(({ pointcut }) => pointcut.matches(method, type)) }))
      .filter(({ advisors }) => advisors.length > 0);
    this.#plans.set(type, plans);
    return plans;
  }
}
