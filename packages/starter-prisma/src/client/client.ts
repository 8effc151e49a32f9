/** The options of `$transaction()`. Times are in milliseconds. */
export interface TransactionOptions {
  readonly isolationLevel?: string;
  readonly timeout?: number;
  readonly maxWait?: number;
}

/** What this package uses of a generated client. */
export interface Client {
  $connect(): Promise<void>;
  $disconnect(): Promise<void>;
  $extends(extension: unknown): Client;
  $transaction(work: unknown, options?: TransactionOptions): Promise<unknown>;
}
