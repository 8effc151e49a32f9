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

/** How many values each field has, up to the month. */
const FIELD_SIZES = [60, 60, 24, 31, 12];
const WEEKDAYS = ['MON', 'TUE', 'WED', 'THU', 'FRI', 'SAT', 'SUN'];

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
  fields[5] = mapList(fields[5]!, listWeekdays);
  for (const [index, size] of FIELD_SIZES.entries()) fields[index] = mapList(fields[index]!, limitStep(size));

  const utcOffset = zone === undefined ? undefined : offsetOf(zone);
  const library = createRequire(import.meta.url)('croner') as { Cron: typeof Cron };
  const cron = new library.Cron(fields.join(' '), {
    ...(utcOffset === undefined ? { timezone: zone } : { utcOffset }),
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
  if (offsetOf(zone) !== undefined) return true;
  try {
    return new Intl.DateTimeFormat('en', { timeZone: zone }).resolvedOptions().timeZone !== undefined;
  } catch {
    return false;
  }
}

/** The minutes ahead of UTC that `GMT+8`, `UTC-03:30` or `+0800` stands for. */
function offsetOf(zone: string): number | undefined {
  if (zone === 'Z') return 0;
  const [, sign, hours, minutes = '0'] = /^(?:GMT|UTC?)?([+-])(\d\d?)(?::?([0-5]\d))?$/i.exec(zone) ?? [];
  const offset = Number(hours) * 60 + Number(minutes);
  return offset <= 18 * 60 ? (sign === '-' ? -offset : offset) : undefined;
}

function mapList(field: string, change: (item: string) => string): string {
  return field.split(',').map(change).join(',');
}

/** A step that is longer than its field matches only the first value. croner refuses such a step. */
function limitStep(size: number): (item: string) => string {
  return (item) => item.replace(/(?<=\/)\d+$/, (step) => String(Math.min(Number(step), size)));
}

/**
 * Spells out a range or a step of weekdays, because Spring's week runs from Monday, 1, to Sunday, 7, and croner's from
 * Sunday. Sunday is 0 where it is written so, or begins a range. What is not understood is left for croner to refuse.
 */
function listWeekdays(item: string): string {
  const numbered = item.replace(/[a-z]{3}/gi, (name) => String(WEEKDAYS.indexOf(name.toUpperCase()) + 1 || name));
  const [, first, last, step] =
    /^0*([0-7])(?:-0*([0-7]))?(?:\/0*([1-9]\d*))?$/.exec(numbered.replace(/^\*\//, '1/')) ?? [];
  if (first === undefined || (last ?? step) === undefined) return item;
  const from = last === undefined ? Number(first) : Number(first) % 7;
  const days: number[] = [];
  for (let day = from; day <= Number(last ?? 7); day += Number(step ?? 1)) days.push(day);
  return days.join(',') || item;
}
