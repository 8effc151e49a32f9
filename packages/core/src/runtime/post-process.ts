import type { Container } from '../context/container.js';
import type { Steps } from './creation.js';
import { explainFailure } from './failures.js';

/** Passes an instance through every bean post-processor, each of which may put another in its place. */
export function* postProcess(
  { postProcessors, creator }: Container,
  phase: 'postProcessBeforeInitialization' | 'postProcessAfterInitialization',
  given: unknown,
  name: string,
): Steps {
  let instance = given;
  for (const processor of postProcessors) {
    const method = Reflect.get(processor, phase) as Function | undefined;
    if (!method) continue;
    try {
      const result = creator.call(method, processor, [instance, name]);
      instance = (result instanceof Promise ? yield result : result) ?? instance;
    } catch (cause) {
      throw explainFailure(creator.current!.path, cause, `${processor.constructor.name}.${phase}()`);
    }
  }
  return instance;
}
