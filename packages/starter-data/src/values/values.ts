export type Row = Record<string, unknown>;

const ZONELESS_TIMESTAMP = /^\d{4}-\d\d-\d\d[ T]\d\d:\d\d(?::\d\d(?:\.\d+)?)?$/;

/** A number where that is exact, and a bigint beyond, so that no digit is ever lost. */
export function toInteger(value: string | number | bigint): number | bigint {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : BigInt(value);
}

/** A timestamp with no zone is taken as UTC, which is how SQLite's `current_timestamp` writes it. */
export function toDate(text: string): Date {
  return new Date(ZONELESS_TIMESTAMP.test(text) ? `${text.replace(' ', 'T')}Z` : text);
}

/** Whether a parameter is an object or array to store as JSON text. */
export function isJsonValue(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !(value instanceof Date) && !ArrayBuffer.isView(value);
}
