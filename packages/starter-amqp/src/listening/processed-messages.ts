import type { AdvisedMethod } from '@vernal/core';

/** Runs `work` in a transaction that records the id. Gives `false`, and runs nothing, if the id is on record. */
export type RunOnce = (messageId: string, work: () => Promise<void>) => Promise<boolean>;

/** Remembers which messages have taken effect. */
export abstract class ProcessedMessages {
  abstract forListener(found: AdvisedMethod, settings: { readonly queue: string; readonly timeout: number }): RunOnce;
}
