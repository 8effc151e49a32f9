import { VernalError } from '@vernal/core';

/** The test itself is written wrongly. */
export function invalid(summary: string, fix: string): VernalError {
  return new VernalError(summary, { code: 'VERNAL_TEST_INVALID', fix });
}
