import { VernalError } from '@vernal/core';
import type { z } from 'zod';
import { toDate } from '../values/values.js';

type Definition = {
  readonly type: string;
  readonly innerType?: z.ZodType;
  readonly out?: z.ZodType;
  readonly options?: readonly z.ZodType[];
};

const STRUCTURES = new Set(['object', 'array', 'record', 'tuple', 'intersection']);
const ANY_JSON = new Set(['lazy', 'unknown', 'any']);

/** One property of an entity, and how its values go to and from its column. */
export class Property {
  readonly name: string;
  readonly column: string;
  readonly schema: z.ZodType;
  /** zod's name for the type of its values, apart from `null` and `undefined`. An enum of texts is a `string`. */
  readonly type: string;
  readonly isJson: boolean;
  readonly isNullable: boolean;
  /** What a NULL is read as. */
  readonly #absent: null | undefined;

  constructor(name: string, column: string, schema: z.ZodType) {
    const allowed = new Set(typesAllowedBy(schema));
    const [allowsNull, allowsUndefined] = [allowed.delete('null'), allowed.delete('undefined')];
    this.name = name;
    this.column = column;
    this.schema = schema;
    this.type = commonType([...allowed]);
    this.isJson = STRUCTURES.has(this.type) || ANY_JSON.has(this.type);
    this.isNullable = allowsNull || allowsUndefined;
    this.#absent = allowsUndefined && !allowsNull ? undefined : null;
  }

  toColumn(value: unknown): unknown {
    if (value === null || value === undefined) return null;
    return this.isJson ? JSON.stringify(value, this.#refuseCollection) : value;
  }

  /** JSON would make `{}` of it, and lose what it holds. */
  readonly #refuseCollection = (_key: string, value: unknown): unknown => {
    if (!(value instanceof Set || value instanceof Map)) return value;
    throw new VernalError(
      `The ${this.name} holds a ${value.constructor.name}, which JSON cannot, so nothing was saved.`,
      {
        code: 'VERNAL_INVALID_ENTITY',
        facts: { property: this.name },
        fix: 'use an array or a plain object in its place.',
      },
    );
  };

  /** The drivers convert by the column's type. This covers columns that say less, such as a boolean in an integer. */
  fromColumn(value: unknown): unknown {
    if (value === null) return this.#absent;
    switch (this.type) {
      case 'string':
        if (value instanceof Date) return value.toISOString();
        return typeof value === 'number' || typeof value === 'bigint' ? String(value) : value;
      case 'number':
        if (typeof value === 'bigint') throw this.#tooLarge();
        return Number(value);
      case 'bigint':
        return BigInt(value as string | number | bigint);
      case 'boolean':
        return typeof value === 'number' ? value !== 0 : value;
      case 'date':
        return typeof value === 'string' ? toDate(value) : new Date(value as Date | number);
      default:
        return typeof value === 'string' && STRUCTURES.has(this.type) ? JSON.parse(value) : value;
    }
  }

  #tooLarge(): VernalError {
    return new VernalError(`The column ${this.column} holds an integer that a number cannot hold exactly.`, {
      code: 'VERNAL_INVALID_REPOSITORY',
      fix: `declare ${this.name} as z.bigint().`,
    });
  }
}

function typesAllowedBy(schema: z.ZodType): string[] {
  const { type, innerType, out, options }: Definition = schema.def;
  const inner = innerType ?? out;
  if (type === 'optional') return ['undefined', ...typesAllowedBy(inner!)];
  if (type === 'nullable') return ['null', ...typesAllowedBy(inner!)];
  if (inner) return typesAllowedBy(inner);
  if (options) return options.flatMap(typesAllowedBy);
  if (type === 'enum' || type === 'literal')
    return Array.from(schema._zod.values!, (value) => (value === null ? 'null' : typeof value));
  return [type === 'template_literal' ? 'string' : type];
}

function commonType(types: readonly string[]): string {
  if (types.length === 1) return types[0]!;
  if (!types.some((type) => STRUCTURES.has(type))) return 'union';
  return types.every((type) => STRUCTURES.has(type)) ? 'object' : 'unknown';
}
