import type { MethodInvocation } from '../../api/advisor.js';
import { type AdviceAnnotation, After, AfterReturning, AfterThrowing, Around, Before } from './annotations.js';

/** Calls the aspect's method. */
export type Advice = (invocation: MethodInvocation, outcome?: unknown) => unknown;

export interface AdviceKind {
  readonly annotation: AdviceAnnotation;
  /** Whether it runs on the way out, where the innermost comes first. */
  readonly isAfter: boolean;
  readonly run: (advice: Advice, invocation: MethodInvocation) => unknown;
}

/** The kinds as they nest within one aspect, outermost first. */
export function adviceKinds(): AdviceKind[] {
  return [
    { annotation: Around, isAfter: false, run: (advice, call) => advice(call) },
    { annotation: Before, isAfter: false, run: before },
    {
      annotation: After,
      isAfter: true,
      run: (advice, call) =>
        after(
          call,
          () => advice(call),
          () => advice(call),
        ),
    },
    { annotation: AfterReturning, isAfter: true, run: (advice, call) => after(call, (result) => advice(call, result)) },
    {
      annotation: AfterThrowing,
      isAfter: true,
      run: (advice, call) => after(call, undefined, (error) => advice(call, error)),
    },
  ];
}

function before(advice: Advice, call: MethodInvocation): unknown {
  const pending = advice(call);
  return pending instanceof Promise ? pending.then(() => call.proceed()) : call.proceed();
}

type Reaction = (outcome: unknown) => unknown;

function after(call: MethodInvocation, onResult?: Reaction, onError?: Reaction): unknown {
  let result: unknown;
  try {
    result = call.proceed();
  } catch (error) {
    if (!call.method.isAsync) {
      onError?.(error);
      throw error;
    }
    result = Promise.reject(error);
  }
  // Only a promise is waited for: a query builder has a `then` of its own.
  if (result instanceof Promise) return afterPromise(result, onResult, onError);
  onResult?.(result);
  return result;
}

async function afterPromise(pending: Promise<unknown>, onResult?: Reaction, onError?: Reaction): Promise<unknown> {
  let result: unknown;
  try {
    result = await pending;
  } catch (error) {
    await onError?.(error);
    throw error;
  }
  await onResult?.(result);
  return result;
}
