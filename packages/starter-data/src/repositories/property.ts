import type { z } from 'zod';
import { absentValueOf, declaredKeys, hasDefault, isStructure, outputOf, typeOf } from '../columns/schemas.js';

const MOST_FAULTS = 10;

/** One property of an entity, as its schema declares it. */
export class Property {
  readonly name: string;
  /** Its place among the entity's properties. */
  readonly index: number;
  readonly column: string;
  readonly schema: z.ZodType;
  /** What a value that is read must fit. */
  readonly output: z.ZodType | undefined;
  /** zod's name for the type of its values, apart from `null` and `undefined`. An enum of texts is a `string`. */
  readonly type: string;
  readonly isJson: boolean;
  readonly hasDefault: boolean;
  /** What a NULL is read as, if the schema allows one. */
  readonly absent: { readonly value: null | undefined } | undefined;

  constructor(name: string, index: number, column: string, schema: z.ZodType) {
    this.name = name;
    this.index = index;
    this.column = column;
    this.schema = schema;
    this.output = outputOf(schema);
    this.type = typeOf(schema);
    this.isJson = isStructure(this.type) || this.type === 'unknown';
    this.hasDefault = hasDefault(schema);
    this.absent = absentValueOf(schema);
  }

  /** What zod found wrong with a value, in lines that quote nothing of it. */
  faultsIn(error: z.ZodError): string[] {
    const declared = declaredKeys(this.schema);
    return error.issues.slice(0, MOST_FAULTS).map(({ path, code, message }) => {
      const keys = path.map((key) => (typeof key === 'number' || declared.has(String(key)) ? String(key) : '*'));
      return `${[this.name, ...keys].join('.')}: ${code === 'unrecognized_keys' ? 'Unrecognized key' : message}`;
    });
  }
}
