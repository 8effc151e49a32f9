import { locateDefinition, type RegisteredBean } from '../definitions/named-definition.js';
import { VernalError } from '../support/vernal-error.js';
import type { Logger } from '../support/logger.js';
import { callbackOf, isObject } from '../api/callbacks.js';

/** What closes a bean, in the order to call it. */
export function destroyCallbacksOf(bean: RegisteredBean, target: unknown): Function[] {
  if (!isObject(target) || bean.product) return [];
  const annotated = bean.wiring?.members?.traits.preDestroy.map((name) => callbackOf(target, name)!);
  const closer = closerOf(bean, target);
  if (!annotated) return closer ? [closer] : [];
  return closer && !annotated.includes(closer) ? [...annotated, closer] : annotated;
}

/** One method at most, since an object that offers several ways of closing means the same thing by each. */
function closerOf(
  { definition: { destroyMethodName, factoryMethod } }: RegisteredBean,
  target: object,
): Function | undefined {
  if (destroyMethodName !== undefined)
    return destroyMethodName === '' ? undefined : callbackOf(target, destroyMethodName);
  const disposer = callbackOf(target, Symbol.asyncDispose) ?? callbackOf(target, Symbol.dispose);
  const close = factoryMethod && callbackOf(target, 'close');
  // A `destroy(id)` is business code, not the callback.
  const destroy = callbackOf(target, 'destroy');
  return disposer ?? close ?? (destroy?.length === 0 ? destroy : undefined);
}

export function assertHasMethod(bean: RegisteredBean, instance: unknown, name: string, role: 'init' | 'destroy'): void {
  if (isObject(instance) && callbackOf(instance, name)) return;
  throw new VernalError(`${bean.label} names ${name}() as its ${role} method, and the bean has no such method.`, {
    code: 'VERNAL_INVALID_DEFINITION',
    details: { At: locateDefinition(bean.definition) },
    facts: { beanName: bean.name },
    fix: `add the method, or correct ${role}Method.`,
  });
}

export async function destroyQuietly(bean: RegisteredBean, target: unknown, logger: Logger): Promise<void> {
  for (const callback of destroyCallbacksOf(bean, target)) {
    try {
      await callback.call(target);
    } catch (cause) {
      logger.error(`${bean.label} failed while closing`, { error: cause });
    }
  }
}
