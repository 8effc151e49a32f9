import type { Awaitable } from '@vernal/core';

/** What a person needs to know about a failed start. */
export interface FailureAnalysis {
  /** What went wrong. */
  readonly description: string;
  /** What to do about it. */
  readonly action?: string | undefined;
}

/**
 * Explains a failure that is not a `VernalError`, or explains one better. List it in `"spring.factories"` under
 * `FailureAnalyzer`. It may have `setEnvironment()` and `setBeanFactory()`.
 */
export abstract class FailureAnalyzer {
  /** It is given the failure and then each of its causes. The first analysis is the one that is printed. */
  abstract analyze(failure: unknown): Awaitable<FailureAnalysis | undefined>;
}
