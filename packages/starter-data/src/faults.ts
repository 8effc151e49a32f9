import { VernalError } from '@vernal/core';

/** Runs a check on each item and gathers what they throw, so that start-up reports every fault at once. */
export function faultsOf<T>(items: Iterable<T>, check: (item: T) => unknown): VernalError[] {
  const faults: VernalError[] = [];
  for (const item of items) {
    try {
      check(item);
    } catch (error) {
      if (!(error instanceof VernalError)) throw error;
      faults.push(error);
    }
  }
  return faults;
}
