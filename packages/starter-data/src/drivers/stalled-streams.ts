import type { Row } from '../values/values.js';
import { streamStalled } from './errors.js';

/** Passes rows on, and calls `onStall` if their reader takes longer than `timeout` to ask for the next. */
export async function* untilStalled(
  rows: AsyncIterable<Row>,
  timeout: number,
  onStall: () => void,
): AsyncGenerator<Row> {
  let isReadersTurn = false;
  let hasStalled = false;
  const timer = setTimeout(() => {
    if (!isReadersTurn) return;
    hasStalled = true;
    onStall();
  }, timeout).unref();
  try {
    for await (const row of rows) {
      timer.refresh();
      isReadersTurn = true;
      yield row;
      isReadersTurn = false;
      if (hasStalled) throw streamStalled(timeout);
    }
  } finally {
    clearTimeout(timer);
  }
}
