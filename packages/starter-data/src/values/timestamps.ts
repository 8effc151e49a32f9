import { invalidArgument } from './values.js';

const TIMESTAMP =
  /^([+-]?\d{4,6})-(\d\d)-(\d\d)(?:[ Tt](\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)? ?(?:[Zz]|(?:\+0000 )?UTC|GMT|([+-])(\d\d)(?::?(\d\d)(?::(\d\d))?)?)?)?( BC)?$/;

/** What a `Date` that was read cannot hold itself. It applies for as long as the date is not changed. */
interface Origin {
  readonly time: number;
  /** The three digits after the milliseconds. */
  readonly microseconds: string;
  readonly text: string | undefined;
}

const origins = new WeakMap<Date, Origin>();

/**
 * Reads an ISO 8601 or SQL timestamp, which is in UTC unless it names a zone. The date remembers its microseconds, so
 * that it is the same instant when it comes back as a parameter. With `keepsText`, it remembers how it was written too.
 */
export function parseTimestamp(text: string, keepsText = false): Date | undefined {
  const match = TIMESTAMP.exec(text);
  if (!match) return undefined;
  const part = (index: number): number => Number(match[index] ?? 0);
  const date = new Date(0);
  // Unlike Date.UTC, this does not take the years below 100 to be in the twentieth century.
  date.setUTCFullYear(match[12] ? 1 - part(1) : part(1), part(2) - 1, part(3));
  if (date.getUTCMonth() !== part(2) - 1 || part(4) > 24 || part(5) > 59 || part(6) > 59) return undefined;
  if (part(9) > 23 || part(10) > 59 || part(11) > 59) return undefined;
  const offset = (match[8] === '-' ? -1 : 1) * (part(9) * 3600 + part(10) * 60 + part(11));
  const fraction = (match[7] ?? '').padEnd(6, '0');
  const time = date.setUTCHours(part(4), part(5), part(6) - offset, Number(fraction.slice(0, 3)));
  if (Number.isNaN(time)) return undefined;
  const microseconds = fraction.slice(3, 6);
  if (keepsText || microseconds !== '000')
    origins.set(date, { time, microseconds, text: keepsText ? text : undefined });
  return date;
}

/** `2024-02-29T23:30:00.123456`, in UTC and always with six digits. A year outside 0 to 9999 has a sign and six digits. */
export function formatTimestamp(date: Date): string {
  if (Number.isNaN(date.getTime())) throw invalidArgument('A query was given an invalid Date.', 'pass a valid one.');
  return date.toISOString().slice(0, -1) + microsecondsOf(date);
}

/** The three digits after a date's milliseconds, which it has if it was read with them. */
export function microsecondsOf(date: Date): string {
  return originOf(date)?.microseconds ?? '000';
}

/** The text that a date was read from, if {@link parseTimestamp} kept it. */
export function storedText(date: Date): string | undefined {
  return originOf(date)?.text;
}

/** As SQLite's `current_timestamp` writes it, with a fraction only where there is one, so that texts sort as instants do. */
export function sqlTimestamp(date: Date): string {
  const text = formatTimestamp(date);
  if (!/^\d/.test(text)) {
    throw invalidArgument('A query was given a Date that this database cannot hold.', 'keep to the years 0 to 9999.');
  }
  return text.replace('T', ' ').replace(/\.000000$|000$/, '');
}

/** PostgreSQL counts years before 1 backwards, and takes no sign before a long year. */
export function postgresTimestamp(date: Date): string {
  const year = date.getUTCFullYear();
  const text = formatTimestamp(date).replace(/^[+-]?\d+/, String(year < 1 ? 1 - year : year).padStart(4, '0'));
  return `${text.replace(/000$/, '')}Z${year < 1 ? ' BC' : ''}`;
}

function originOf(date: Date): Origin | undefined {
  const origin = origins.get(date);
  return origin?.time === date.getTime() ? origin : undefined;
}
