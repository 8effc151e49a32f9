import type { Container } from '../context/container.js';
import type { RegisteredBean } from '../definitions/registered-bean.js';
import { type Class, read } from '../types/type.js';
import { build, complete, introduce } from './build.js';
import type { Steps } from './creation.js';

/**
 * Begins to make a bean, and returns the steps that remain, if any. Most beans are singletons that need only their
 * constructor and beans that exist already. Those never pause, so they are spared the cost of a generator.
 */
export function startBuild(container: Container, bean: RegisteredBean): Steps | undefined {
  const { needs, args, members } = bean.wiring!;
  if (args || members || bean.product || bean.scope !== 'singleton') return build(container, bean);
  const instances: unknown[] = needs.slice();
  for (let index = 0; index < needs.length; index++) {
    if ((instances[index] = needs[index]!.instance) === undefined) return build(container, bean);
  }

  const startedAt = performance.now();
  const type = bean.type as Class;
  const target = Reflect.construct(type, instances) as object;
  introduce(container, bean, target, type);
  const namesCallbacks = !bean.plainClass && (bean.definition.initMethodName || bean.definition.destroyMethodName);
  if (namesCallbacks || read(target, 'afterPropertiesSet') || container.postProcessors.length > 0)
    return complete(container, bean, target, startedAt, false);
  container.keepSingleton(bean, target, target, startedAt);
  return undefined;
}
