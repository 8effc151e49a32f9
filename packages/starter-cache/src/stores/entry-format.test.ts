import { expect, it } from 'vitest';
import { readEntry } from './entry-format.js';

it('reads an entry of version 1', () => {
  expect(
    readEntry(
      Buffer.from(
        '01ff0f6f220269645a10070000000000000022026174440000000000408f4022047461677341012201612400017b03',
        'hex',
      ),
    ),
  ).toEqual({ value: { id: 7n, at: new Date(1000), tags: ['a'] } });
});

it.each(['', '01', '02ff0f30', '01ffff'])('takes the bytes "%s" for a miss', (hex) => {
  expect(readEntry(Buffer.from(hex, 'hex'))).toBeUndefined();
});
