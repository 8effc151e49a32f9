import { describe, expect, it } from 'vitest';
import { isTimeZone, parseCron } from './cron.js';

function nextThree(expression: string, after: string, zone = 'UTC'): string {
  const next = parseCron(expression, zone);
  let time = Date.parse(after);
  return [1, 2, 3].map(() => new Date((time = next(time)!)).toISOString().slice(5, 16)).join(' ');
}

// 1 January 2026 is a Thursday.
it.each([
  ['0 5/20 * * * ?', '01-01T00:05 01-01T00:25 01-01T00:45'],
  ['0 30 9 * * mon-FRI', '01-01T09:30 01-02T09:30 01-05T09:30'],
  ['0 0 0 13 * FRI', '02-13T00:00 03-13T00:00 11-13T00:00'],
  ['0 0 0 L * *', '01-31T00:00 02-28T00:00 03-31T00:00'],
  ['0 0 0 L-3 * *', '01-28T00:00 02-25T00:00 03-28T00:00'],
  ['0 0 0 LW * *', '01-30T00:00 02-27T00:00 03-31T00:00'],
  ['0 0 0 1W * *', '02-02T00:00 03-02T00:00 04-01T00:00'],
  ['0 0 0 * * THUL', '01-29T00:00 02-26T00:00 03-26T00:00'],
  ['0 0 0 ? * 5#2', '01-09T00:00 02-13T00:00 03-13T00:00'],
  ['0 0 0 * * 7-1', '01-04T00:00 01-05T00:00 01-11T00:00'],
  ['0 0 0 * * */2', '01-02T00:00 01-04T00:00 01-05T00:00'],
  ['0 0 0 * * 5/2', '01-02T00:00 01-04T00:00 01-09T00:00'],
  ['0 0 0 * * MON/2', '01-02T00:00 01-04T00:00 01-05T00:00'],
  ['0 0 0 * * sun/2', '01-04T00:00 01-11T00:00 01-18T00:00'],
  ['0 0 0 * * 7/2', '01-04T00:00 01-11T00:00 01-18T00:00'],
  ['0 0 0 * * 0/2', '01-03T00:00 01-04T00:00 01-06T00:00'],
  ['0 0 0 * * SUN-SAT/3', '01-03T00:00 01-04T00:00 01-07T00:00'],
  ['0 0 0 * * TUE,FRI-SUN/2', '01-02T00:00 01-04T00:00 01-06T00:00'],
  ['0 0 0 * * SUN-SUN', '01-02T00:00 01-03T00:00 01-04T00:00'],
  ['0 0 0 * * */10', '01-05T00:00 01-12T00:00 01-19T00:00'],
  ['0 0/120 * * * *', '01-01T01:00 01-01T02:00 01-01T03:00'],
  ['0/120 * * * * *', '01-01T00:01 01-01T00:02 01-01T00:03'],
  ['0 0 5/48 * * *', '01-01T05:00 01-02T05:00 01-03T05:00'],
  ['0 0 0 */45 * *', '02-01T00:00 03-01T00:00 04-01T00:00'],
  ['0 0 0 1 MAR/13,JUL/4 *', '03-01T00:00 07-01T00:00 11-01T00:00'],
  ['@midnight', '01-02T00:00 01-03T00:00 01-04T00:00'],
  ['@WEEKLY', '01-04T00:00 01-11T00:00 01-18T00:00'],
])('reads %s', (expression, times) => expect(nextThree(expression, '2026-01-01T00:00Z')).toBe(times));

it.each([
  ['* * * * *', '5 of the six'],
  ['0 0 0 * * * 2030', '7 of the six'],
  ['2030-01-01T00:00:00', '1 of the six'],
  ['1 Jan 2030 00:00 + 0', 'colon'],
  ['0 0 0 30 2 *', 'no date'],
  ['0 0 24 * * *', 'hour'],
  ['*/0 * * * * *', 'step'],
  ['0 0 0 * * MON/0', 'step'],
  ['0 0 0 * * FRI-MON', 'larger'],
  ['0 0 0 L-1 * MON', 'L-n'],
])('refuses %s', (expression, reason) => expect(() => parseCron(expression, 'UTC')).toThrow(reason));

it.each([
  ['GMT+8', '01:00'],
  ['GMT+08:00', '01:00'],
  ['UTC-3', '12:00'],
  ['GMT+530', '03:30'],
  ['-0330', '12:30'],
  ['GMT-0', '09:00'],
  ['Z', '09:00'],
  ['Etc/GMT+8', '17:00'],
])('takes nine o’clock in the zone %s for %s UTC', (zone, time) => {
  expect(isTimeZone(zone)).toBe(true);
  expect(nextThree('0 0 9 * * *', '2026-01-01T00:00Z', zone)).toBe(`01-01T${time} 01-02T${time} 01-03T${time}`);
});

it.each(['GMT+19', 'GMT+8:75', 'GMT+', 'Mars/Olympus'])('knows no zone %s', (zone) => {
  expect(isTimeZone(zone)).toBe(false);
});

// In Paris in 2026, 02:00 becomes 03:00 at 01:00 UTC on 29 March, and 03:00 becomes 02:00 at 01:00 UTC on 25 October.
describe('when daylight saving changes', () => {
  it.each([
    [
      'runs a time that is left out at the end of the gap',
      '0 30 2 * * *',
      '2026-03-28T00:00Z',
      '03-28T01:30 03-29T01:00 03-30T00:30',
    ],
    ['runs a time that comes twice once', '0 30 2 * * *', '2026-10-24T00:00Z', '10-24T00:30 10-25T00:30 10-26T01:30'],
    [
      'does the same for a list of times',
      '0 30 2,14 * * *',
      '2026-10-25T00:00Z',
      '10-25T00:30 10-25T13:30 10-26T01:30',
    ],
    [
      'keeps an hourly job an hour apart in spring',
      '0 30 * * * *',
      '2026-03-29T00:00Z',
      '03-29T00:30 03-29T01:30 03-29T02:30',
    ],
    [
      'keeps an hourly job an hour apart in autumn',
      '0 30 * * * *',
      '2026-10-25T00:00Z',
      '10-25T00:30 10-25T01:30 10-25T02:30',
    ],
    [
      'does not run again after a start in the repeated hour',
      '0 30 2 * * *',
      '2026-10-25T01:10Z',
      '10-26T01:30 10-27T01:30 10-28T01:30',
    ],
  ])('%s', (_, expression, after, times) => expect(nextThree(expression, after, 'Europe/Paris')).toBe(times));
});
