import type { Row } from '../values/values.js';
import type { StreamConnection } from './connection.js';
import { streamStalled } from './errors.js';

interface StreamedQuery {
  readonly sql: string;
  readonly parameters: readonly unknown[];
  readonly chunkSize: number;
}

/** Gives the connection up at the end, or once the reader has gone `timeout` milliseconds without asking for a row. */
export async function* readStream(
  connection: StreamConnection,
  { sql, parameters, chunkSize }: StreamedQuery,
  timeout: number,
): AsyncGenerator<Row> {
  let state: 'fetching' | 'waiting for the reader' | 'stalled' | 'done' = 'fetching';
  const hasStalled = (): boolean => state === 'stalled';
  const timer = setTimeout(() => {
    if (state !== 'waiting for the reader') return;
    state = 'stalled';
    connection.discard();
  }, timeout).unref();
  try {
    for await (const row of connection.stream(sql, parameters, chunkSize)) {
      timer.refresh();
      state = 'waiting for the reader';
      yield row;
      if (hasStalled()) throw streamStalled(timeout);
      state = 'fetching';
    }
    state = 'done';
  } finally {
    clearTimeout(timer);
    if (state === 'done') connection.release();
    else if (!hasStalled()) connection.abandon();
  }
}
