import { VernalError } from '@vernal/core';

export type Row = Record<string, unknown>;

/** Turns what a driver read from a column, other than NULL, into the value that the application gets. */
export type Converter = (value: never) => unknown;

/** Converts the named columns of each row in place. */
export function convertRows(rows: Row[], converters: ReadonlyMap<string, Converter | undefined>): Row[] {
  for (const [name, convert] of converters) {
    if (convert) for (const row of rows) if (row[name] !== null) row[name] = convert(row[name] as never);
  }
  return rows;
}

export function invalidArgument(summary: string, fix: string): VernalError {
  return new VernalError(summary, { code: 'VERNAL_INVALID_QUERY_ARGUMENT', fix });
}

export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Buffer {
  return Buffer.from(buffer, byteOffset, byteLength);
}
