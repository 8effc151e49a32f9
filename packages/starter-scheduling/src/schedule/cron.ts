import { createRequire } from 'node:module';
import type { Cron } from 'croner';

/** The first matching time after the given one, in milliseconds since 1970. */
export type CronTimes = (after: number) => number | undefined;

const MACROS = new Map(
  Object.entries({
    '@yearly': '0 0 0 1 1 *',
    '@annually': '0 0 0 1 1 *',
    '@monthly': '0 0 0 1 * *',
    '@weekly': '0 0 0 * * 0',
    '@daily': '0 0 0 * * *',
    '@midnight': '0 0 0 * * *',
    '@hourly': '0 0 * * * *',
  }),
);

/** Reads an expression as Spring does. Throws an error whose message says what is wrong with it. */
export function parseCron(expression: string, zone: string | undefined): CronTimes {
  const fields = (MACROS.get(expression.toLowerCase()) ?? expression).split(/\s+/);
  if (fields.length !== 6) throw new Error(`it has ${fields.length} of the six fields`);
  // croner would take this for a date.
  if (expression.includes(':')) throw new Error('it holds a colon');

  const daysBeforeLast = Number(/^L-([1-9]|1\d|2[0-7])$/i.exec(fields[3]!)?.[1] ?? 0);
  if (daysBeforeLast > 0) {
    if (!/^[*?]$/.test(fields[5]!)) throw new Error('L-n cannot be combined with a day of the week');
    fields[3] = 'L';
  }
  // Spring's week runs from Monday, and Sunday may begin a range.
  fields[5] = fields[5]!
    .replace(/(^|,)\*\//g, '$11-7/')
    .replace(/(^|,)7-(?!7)/g, '$10-')
    .replace(/(^|,)([1-6])\//g, '$1$2-7/');

  const library = createRequire(import.meta.url)('croner') as { Cron: typeof Cron };
  const cron = new library.Cron(fields.join(' '), {
    timezone: zone,
    mode: '6-part',
    domAndDow: true,
    sloppyRanges: true,
    fixedTimeRule: 'no-wildcard',
    dayOffset: -daysBeforeLast,
  });
  const times: CronTimes = (after) => cron.nextRun(new Date(after))?.getTime();
  if (times(Date.now()) === undefined) throw new Error('no date matches it');
  return times;
}

export function isTimeZone(zone: string): boolean {
  try {
    return new Intl.DateTimeFormat('en', { timeZone: zone }).resolvedOptions().timeZone !== undefined;
  } catch {
    return false;
  }
}
