import type { MethodMetadata } from '../annotations/member-metadata.js';
import type { MethodInterceptor, MethodInvocation } from './advisor.js';

type Call = (args: readonly unknown[]) => unknown;

class Invocation implements MethodInvocation {
  // Declared only: defining the fields before the constructor assigns them would add work to every call.
  declare readonly target: object;
  declare readonly method: MethodMetadata;
  declare readonly args: readonly unknown[];
  declare private readonly next: Call;

  constructor(target: object, method: MethodMetadata, args: readonly unknown[], next: Call) {
    this.target = target;
    this.method = method;
    this.args = args;
    this.next = next;
  }

  proceed(args = this.args): unknown {
    return this.next(args);
  }
}

/** The function that takes a method's place. `interceptors` are outermost first. */
export function chain(
  target: object,
  method: MethodMetadata,
  original: Function,
  interceptors: readonly MethodInterceptor[],
): Function {
  const link = method.isAsync ? rejectingLink : plainLink;
  const call = interceptors.reduceRight<Call>(
    (next, interceptor) => link(target, method, interceptor, next),
    callOf(target, original),
  );
  return Object.defineProperties((...args: unknown[]) => call(args), {
    name: { value: original.name },
    length: { value: original.length },
  });
}

function plainLink(target: object, method: MethodMetadata, interceptor: MethodInterceptor, next: Call): Call {
  return (args) => interceptor.invoke(new Invocation(target, method, args, next));
}

/** The caller of an async method expects a promise, even from advice that throws or answers by itself. */
function rejectingLink(target: object, method: MethodMetadata, interceptor: MethodInterceptor, next: Call): Call {
  return (args) => {
    try {
      const result = interceptor.invoke(new Invocation(target, method, args, next));
      return result instanceof Promise ? result : Promise.resolve(result);
    } catch (error) {
      return Promise.reject(error);
    }
  };
}

function callOf(target: object, original: Function): Call {
  return (args) => Reflect.apply(original, target, args);
}
