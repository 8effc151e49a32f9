import { VernalError } from '@vernal/core';

const DOUBTFUL_CODES = new Set(['VERNAL_TRANSACTION_OUTCOME_UNKNOWN', 'VERNAL_CONNECTION_LOST']);
const markedErrors = new WeakSet<Error>();

/** For an error that a rule such as `noRollbackFor` has let commit. */
export function markMayBeSaved(error: unknown): void {
  if (error instanceof Error) markedErrors.add(error);
}

/** Whether the work that failed with this error, or with one of its causes, may be saved all the same. */
export function mayBeSaved(error: unknown): boolean {
  // A set, since causes may form a circle.
  const chain = new Set([error]);
  for (const each of chain) {
    if (!(each instanceof Error)) continue;
    if (markedErrors.has(each) || (each instanceof VernalError && DOUBTFUL_CODES.has(each.code))) return true;
    chain.add(each.cause);
  }
  return false;
}
