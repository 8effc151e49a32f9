import type { AnnotationMetadata } from '../metadata/annotation-metadata.js';
import type { MethodMetadata } from '../metadata/member-metadata.js';
import { messageOf, VernalError } from '../support/vernal-error.js';
import type { Awaitable } from '../support/type.js';

/** Calls a selector, registrar, filter, condition or post-processor, and says which one it was if it throws. */
export async function runStrategy<T>(
  strategy: object,
  subject: AnnotationMetadata | MethodMetadata | undefined,
  call: () => Awaitable<T>,
): Promise<T> {
  try {
    return await call();
  } catch (cause) {
    if (cause instanceof VernalError) throw cause;
    const { name } = strategy.constructor;
    throw new VernalError(`${name} failed${subject ? ` on ${subject.toString()}` : ''}: ${messageOf(cause)}`, {
      code: 'VERNAL_CONFIGURATION_FAILED',
      details: { At: subject?.location },
      fix: `mend the cause, which ${name} threw.`,
      cause,
    });
  }
}
