import { parseBigInt, parseBoolean, parseNumber, uniformName } from '@vernal/core/tooling';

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

export const TEXT: Scalar = { type: 'string', expected: 'text', convert: (text) => text };

export const NUMBER: Scalar = { type: 'number', expected: 'a number', convert: parseNumber };

export const INTEGER: Scalar = {
  type: 'integer',
  expected: 'a whole number',
  convert: (text) => (Number.isInteger(parseNumber(text)) ? parseNumber(text) : undefined),
};

export const BIG_INTEGER: Scalar = { ...INTEGER, convert: parseBigInt };

export const BOOLEAN: Scalar = { type: 'boolean', expected: 'true or false', convert: parseBoolean };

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
        typeof value === 'string' ? uniformName(value) === uniformName(text) : value === parseBoolean(text),
      );
      return similar.length === 1 ? similar[0] : undefined;
    },
  };
}

function toDate(text: string): Date | undefined {
  const day = /^(\d{4}-\d\d-\d\d)(T[\d:.]+(Z|[+-]\d\d:\d\d))?$/.exec(text)?.[1];
  // Date would turn 30 February into a day in March.
  const exists = day !== undefined && new Date(day).toJSON()?.startsWith(day);
  return exists && !Number.isNaN(Date.parse(text)) ? new Date(text) : undefined;
}
