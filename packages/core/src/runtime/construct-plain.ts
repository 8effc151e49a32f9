import type { Container } from '../context/container.js';
import type { RegisteredBean } from '../definitions/named-definition.js';
import type { Class } from '../support/type.js';
import { complete, introduce } from './build.js';
import { hasStartCallback } from '../api/callbacks.js';
import type { Steps } from './creation.js';

/** Makes the singleton of a plain class. If it has callbacks or must be post-processed, returns the steps that remain. */
export function constructPlain(
  container: Container,
  bean: RegisteredBean,
  type: Class,
  args: readonly unknown[],
): Steps | undefined {
  const startedAt = performance.now();
  const target = Reflect.construct(type, args) as object;
  if (container.postProcessors.length > 0 || hasStartCallback(target)) {
    introduce(container, bean, target, type);
    return complete(container, bean, target, startedAt, false);
  }
  container.weaver.advise(target, bean.name);
  container.recordSingleton(bean, target, target, startedAt);
  return undefined;
}
