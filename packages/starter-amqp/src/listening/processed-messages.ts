/** Remembers which messages have taken effect. */
export abstract class ProcessedMessages {
  /** Runs `work` in a transaction that records the id. Gives `false`, and runs nothing, if the id is on record. */
  abstract runOnce(queue: string, messageId: string, work: () => Promise<void>): Promise<boolean>;
}
