import { isJsonValue, parseJson, stringifyJson } from './json.js';
import { toInteger } from './numbers.js';
import { parseTimestamp, postgresTimestamp } from './timestamps.js';
import { bytesOf, type Converter } from './values.js';

type Choice = (pgParser: Converter) => Converter | undefined;

const asText: Choice = () => undefined;
const asPgDoes: Choice = (parse) => parse;
const asTimestamp: Choice = () => (text: string) =>
  parseTimestamp(text) ?? (text.endsWith('infinity') ? Number(text.replace('i', 'I')) : text);
/** pg reads these as objects that it cannot write back. */
const asShape: Choice = (parse) => (text) =>
  Object.defineProperty(parse(text), 'toPostgres', {
    value(this: Shape) {
      return writeShape(this);
    },
  });

/** How the built-in types are read, by their ids. Each is given pg's own parser for the type. */
export const POSTGRES_CONVERTERS: ReadonlyMap<number, Choice> = new Map(
  Object.values<[number, Choice]>({
    bool: [16, () => (text) => text === 't'],
    bytea: [17, asPgDoes],
    int8: [20, () => toInteger],
    int2: [21, () => Number],
    int4: [23, () => Number],
    text: [25, asText],
    oid: [26, () => Number],
    json: [114, () => parseJson],
    point: [600, asShape],
    float4: [700, () => Number],
    float8: [701, () => Number],
    circle: [718, asShape],
    bpchar: [1042, () => withoutPadding],
    varchar: [1043, asText],
    date: [1082, asText],
    timestamp: [1114, asTimestamp],
    timestamptz: [1184, asTimestamp],
    interval: [1186, asPgDoes],
    numeric: [1700, asText],
    uuid: [2950, asText],
    jsonb: [3802, () => parseJson],
  }),
);

/** Whether an object says itself how it is written, as pg's intervals do. */
export function writesItself(value: unknown): value is { toPostgres(): unknown } {
  return isJsonValue(value) && typeof Reflect.get(value, 'toPostgres') === 'function';
}

/** `takesArray` says that the parameter is of an array type. */
export function toPostgresParameter(value: unknown, takesArray: boolean): unknown {
  // pg would write a date in the process's zone, which a column with no zone then drops.
  if (value instanceof Date) return postgresTimestamp(value);
  if (takesArray && Array.isArray(value)) return postgresArray(value);
  return isJsonValue(value) && !writesItself(value) ? stringifyJson(value) : value;
}

/** An array as PostgreSQL reads one. */
export function postgresArray(items: readonly unknown[]): string {
  const written = items.map((item) => {
    if (item === null || item === undefined) return 'NULL';
    return Array.isArray(item) ? postgresArray(item) : `"${toText(item).replace(/["\\]/g, '\\$&')}"`;
  });
  return `{${written.join(',')}}`;
}

/** The SQL for a parameter. All but letters and digits are written as numbers, so that no text can be read as SQL. */
export function postgresLiteral(value: unknown): string {
  if (value === null || value === undefined) return 'null';
  const escape = (char: string): string =>
    [...Buffer.from(char)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
  return `E'${toText(value).replace(/[^\w\u0080-\uffff]/g, escape)}'`;
}

function toText(value: unknown): string {
  if (ArrayBuffer.isView(value)) return `\\x${bytesOf(value).toString('hex')}`;
  return String(writesItself(value) ? value.toPostgres() : toPostgresParameter(value, true));
}

/** As the other databases give a `char(n)`. Comparisons ignore the padding. */
function withoutPadding(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  return text.slice(0, end);
}

export interface Shape {
  readonly x: number;
  readonly y: number;
  readonly radius?: number;
}

export function writeShape({ x, y, radius }: Shape): string {
  return radius === undefined ? `(${x},${y})` : `<(${x},${y}),${radius}>`;
}
