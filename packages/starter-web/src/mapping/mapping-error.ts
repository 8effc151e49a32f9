import { type MethodMetadata, VernalError, type VernalErrorOptions } from '@vernal/core';

/** A fault in how a method is annotated. `problem` continues a sentence that starts with the method's name. */
export function mappingError(
  method: MethodMetadata,
  problem: string,
  { details, facts, ...options }: VernalErrorOptions,
): VernalError {
  return new VernalError(`${method.toString()} ${problem}`, {
    ...options,
    details: { At: method.location, ...details },
    facts: { method: method.toString(), ...facts },
  });
}
