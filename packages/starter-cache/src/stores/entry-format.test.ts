import { expect, it } from 'vitest';
import { readEntry, writeEntry } from './entry-format.js';

it('reads an entry of version 1', () => {
  expect(
    readEntry(
      Buffer.from(
        '01ff0f6f220269645a10070000000000000022026174440000000000408f4022047461677341012201612400017b03',
        'hex',
      ),
    ),
  ).toEqual({
    stamp: '',
    result: { owner: '*', value: { id: 7n, at: new Date(1000), tags: ['a'] }, byReference: true },
  });
});

it('reads and writes an entry of version 2', () => {
  const [claim, entry] = [Buffer.from('02026162', 'hex'), Buffer.from('02026162ff0f410222016d490e240002', 'hex')];
  expect(readEntry(entry)).toEqual({ stamp: 'ab', result: { owner: 'm', value: 7, byReference: true } });
  expect(readEntry(writeEntry(readEntry(entry)!))).toEqual(readEntry(entry));
  expect([readEntry(claim), writeEntry({ stamp: 'ab' })]).toEqual([{ stamp: 'ab' }, claim]);
});

it.each(['', '01', '02', '0209', '020161ffff', '03ff0f30', '01ffff'])('takes the bytes "%s" for a miss', (hex) => {
  expect(readEntry(Buffer.from(hex, 'hex'))).toBeUndefined();
});
