import { type AdvisedMethod, Advisor, type MethodInterceptor, type MethodInvocation } from '../../api/advisor.js';
import type { BeanFactory } from '../../api/bean-factory.js';
import { Pointcut } from '../../api/pointcut.js';
import { AnnotationMetadata } from '../../metadata/annotation-metadata.js';
import { orderOf } from '../../metadata/markers/order.js';
import type { MethodMetadata } from '../../metadata/member-metadata.js';
import { VernalError } from '../../support/vernal-error.js';
import type { AdviceKind } from './advice-kinds.js';
import { Aspect } from './annotations.js';

/** One advice annotation on one method of an aspect bean. */
export interface DeclaredAdvice {
  readonly aspectName: string;
  readonly method: MethodMetadata;
  readonly kind: AdviceKind;
  readonly pointcut: Pointcut;
}

type AspectInstance = Record<string | symbol, (invocation: MethodInvocation, outcome: unknown) => unknown>;

/** Looks its aspect up on first use, so that the aspect and what it needs start like any other bean. */
export class AspectAdvisor extends Advisor {
  readonly pointcut: Pointcut;
  #singleton: AspectInstance | undefined;

  constructor(
    private readonly advice: DeclaredAdvice,
    private readonly beanFactory: BeanFactory,
  ) {
    super();
    const outsideAspects = Pointcut.where(
      (_, type) => !AnnotationMetadata.introspect(type).findAnnotationAttributes(Aspect),
    );
    this.pointcut = advice.pointcut.and(outsideAspects);
  }

  /** Asked only for an aspect that has a `getOrder()`; any other order is on the definition. */
  getOrder(): number {
    return orderOf(this.#aspect());
  }

  getInterceptor({ method }: AdvisedMethod): MethodInterceptor {
    const { method: adviceMethod, kind } = this.advice;
    if (adviceMethod.isAsync && !method.isAsync) throw cannotWait(adviceMethod, method);
    const { methodName } = adviceMethod;
    const advice = (invocation: MethodInvocation, outcome: unknown): unknown =>
      this.#aspect()[methodName]!(invocation, outcome);
    return { invoke: (invocation) => kind.run(advice, invocation) };
  }

  #aspect(): AspectInstance {
    if (this.#singleton) return this.#singleton;
    const { aspectName } = this.advice;
    const aspect = this.beanFactory.getBean<AspectInstance>(aspectName);
    if (this.beanFactory.getBeanDefinition(aspectName).scope === 'singleton') this.#singleton = aspect;
    return aspect;
  }
}

function cannotWait(advice: MethodMetadata, method: MethodMetadata): VernalError {
  return new VernalError(`${advice.toString()} is async advice, and ${method.toString()} cannot wait for it.`, {
    code: 'VERNAL_ADVICE_NOT_APPLICABLE',
    details: { Advice: advice.location, At: method.location },
    facts: { advice: advice.toString(), method: method.toString() },
    fix: 'make both async or both synchronous, or narrow the pointcut with .and(Pointcut.where((method) => method.isAsync)).',
  });
}
