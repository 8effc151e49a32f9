import { uniformName } from './property-name.js';

/** How text becomes one kind of value. */
export interface Scalar {
  /** For tables of keys. */
  readonly type: string;
  /** For errors, after "Expected". */
  readonly expected: string;
  /** Gives `undefined` for text that it cannot read. */
  readonly convert: (text: string) => unknown;
  readonly values?: readonly string[];
}

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const HEXADECIMAL = /^0x[\da-f]+$/i;

export const TEXT: Scalar = { type: 'string', expected: 'text', convert: (text) => text };

export const NUMBER: Scalar = { type: 'number', expected: 'a number', convert: toNumber };

export const INTEGER: Scalar = {
  type: 'integer',
  expected: 'a whole number',
  convert: (text) => (Number.isInteger(toNumber(text)) ? toNumber(text) : undefined),
};

export const BIG_INTEGER: Scalar = {
  ...INTEGER,
  convert: (text) => (/^[+-]?\d+$/.test(text) ? BigInt(text) : undefined),
};

export const BOOLEAN: Scalar = { type: 'boolean', expected: 'true or false', convert: toBoolean };

export const DATE: Scalar = {
  type: 'date',
  expected: 'a date such as 2030-01-31, or a time with its zone such as 2030-01-31T12:00:00Z',
  convert: toDate,
};

/** One of a fixed set. As in Spring, `read-only` also stands for `READ_ONLY`. */
export function oneOf(allowed: readonly unknown[]): Scalar {
  const values = allowed.map(String);
  return {
    type: 'enum',
    values,
    expected: values.length === 1 ? values[0]! : `one of ${values.join(', ')}`,
    convert(text) {
      if (values.includes(text)) return allowed[values.indexOf(text)];
      const similar = allowed.filter((value) =>
        typeof value === 'string' ? uniformName(value) === uniformName(text) : value === toBoolean(text),
      );
      return similar.length === 1 ? similar[0] : undefined;
    },
  };
}

function toNumber(text: string): number | undefined {
  if (!DECIMAL.test(text) && !HEXADECIMAL.test(text)) return undefined;
  const number = Number(text);
  const losesDigits = !Number.isSafeInteger(number) && (HEXADECIMAL.test(text) || /^[+-]?\d+$/.test(text));
  return Number.isFinite(number) && !losesDigits ? number : undefined;
}

function toBoolean(text: string): boolean | undefined {
  if (/^(true|on|yes|1)$/i.test(text)) return true;
  return /^(false|off|no|0)$/i.test(text) ? false : undefined;
}

function toDate(text: string): Date | undefined {
  const day = /^(\d{4}-\d\d-\d\d)(T[\d:.]+(Z|[+-]\d\d:\d\d))?$/.exec(text)?.[1];
  // Date would turn 30 February into a day in March.
  const exists = day !== undefined && new Date(day).toJSON()?.startsWith(day);
  return exists && !Number.isNaN(Date.parse(text)) ? new Date(text) : undefined;
}
