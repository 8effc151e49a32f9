import type { MethodInvocation } from '../../api/advisor.js';
import type { Pointcut } from '../../api/pointcut.js';
import type { Annotation, AnnotationRequirement } from '../../metadata/annotation.js';
import { defineAnnotation } from '../../metadata/define-annotation.js';
import { Import } from '../../metadata/markers/configuration.js';
import type { Deferred } from '../../support/type.js';
import { AspectCheck, AspectRegistrar } from './aspect-registrar.js';

/** The call that an advice method is told about. */
export type JoinPoint = Omit<MethodInvocation, 'proceed'>;

/** The call that an `@Around` method is given. Nothing further runs until it calls `proceed()`. */
export type ProceedingJoinPoint = MethodInvocation;

export type AdviceAnnotation = Annotation<{ readonly pointcut: Deferred<Pointcut> }, [pointcut: Deferred<Pointcut>]>;

/** Applies every `@Aspect()` bean to the other beans. */
export const EnableAspectJAutoProxy = defineAnnotation('EnableAspectJAutoProxy', {
  targets: ['class'],
  meta: () => [Import(AspectRegistrar, AspectCheck)],
});

const requires = (): AnnotationRequirement => ({
  type: AspectRegistrar,
  fix: 'add @EnableAspectJAutoProxy() to a configuration class.',
});

/**
 * Marks a bean whose methods are advice. As in Spring, it does not make the class a bean.
 * ```ts
 * @Aspect() @Component()
 * class Audit {
 *   @Before(Pointcut.within(Billing)) note({ method }: JoinPoint): void { console.log(method.toString()); }
 * }
 * ```
 */
export const Aspect = defineAnnotation('Aspect', { targets: ['class'], requires });

function advice(name: string): AdviceAnnotation {
  return defineAnnotation(name, {
    targets: ['method'],
    attributes: (pointcut: Deferred<Pointcut>) => ({ pointcut }),
    requires,
  });
}

/** Runs in place of the method, with a `ProceedingJoinPoint`. What it returns is the result. */
export const Around = advice('Around');

/** Runs first, with the `JoinPoint`. If it throws, the method does not run. */
export const Before = advice('Before');

/** Runs with the `JoinPoint` once the method has ended, in whichever way. */
export const After = advice('After');

/** Runs with the `JoinPoint` and the result, once the method has succeeded. */
export const AfterReturning = advice('AfterReturning');

/** Runs with the `JoinPoint` and the error, once the method has failed. The error goes on to the caller. */
export const AfterThrowing = advice('AfterThrowing');
