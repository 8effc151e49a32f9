import type { Findings } from '../application/findings.js';
import type { CoreTooling } from '../project/import-vernal.js';
import { descriptionOf } from './config.js';

interface Schema {
  [keyword: string]: unknown;
  properties?: Record<string, Schema>;
  additionalProperties?: Schema;
  items?: Schema;
}

const PLACEHOLDER = String.raw`\$\{`;

/**
 * A JSON Schema for `application.yml`. It is as lenient as binding is: any value may be quoted or hold a placeholder,
 * nothing is required of one file, and keys in other spellings are let through.
 */
export function jsonSchemaOf({ keys, core }: Findings): Schema {
  const root: Schema = { $schema: 'http://json-schema.org/draft-07/schema#', title: 'Application properties' };
  for (const key of keys) {
    const node = (key.key.match(/\[\*\]|[^.[]+/g) ?? []).reduce(childOf, root);
    Object.assign(
      node,
      { description: descriptionOf(key), default: key.defaultValue },
      valueSchema(key.type, key.values, core),
    );
  }
  return root;
}

function childOf(parent: Schema, segment: string): Schema {
  if (segment === '[*]') return (parent.items ??= {});
  if (segment === '*') return (parent.additionalProperties ??= {});
  // A key may have both a value and keys below it.
  (parent.anyOf as Schema[] | undefined)?.push({ type: 'object' });
  parent.properties ??= Object.create(null) as Record<string, Schema>;
  return (parent.properties[segment] ??= {});
}

function valueSchema(type: string, values: readonly string[] | undefined, core: CoreTooling): Schema {
  const item = /^list<(.*)>$/.exec(type)?.[1];
  if (item !== undefined)
    return { anyOf: [{ type: 'array', items: valueSchema(item, values, core) }, ...scalars('string')] };
  if (type === 'boolean') return { anyOf: scalars(type, [...core.BOOLEAN_WORDS.keys()]) };
  return type === 'any' || type.includes(' | ') ? {} : { anyOf: scalars(type, values) };
}

function scalars(type: string, values: readonly string[] = []): Schema[] {
  const typed = (schema: Schema, text: string): Schema[] => [
    schema,
    { type: 'string', pattern: `${PLACEHOLDER}|^(${text})$` },
    { type: 'null' },
  ];
  if (type === 'enum') return typed({ enum: values }, values.map(inAnySpelling).join('|'));
  if (type === 'boolean') return typed({ type }, values.map(inAnySpelling).join('|'));
  if (type === 'integer' || type === 'number') return typed({ type }, String.raw`[-+]?[\d.].*`);
  return ['string', 'number', 'boolean', 'null'].map((name) => ({ type: name }));
}

/** A pattern has no flags here, so each letter lists both of its cases. */
function inAnySpelling(value: string): string {
  return value.replace(/[a-z]|[-_]|[\\^$.*+?()[\]{}|]/gi, (sign) => {
    if (/[a-z]/i.test(sign)) return `[${sign.toLowerCase()}${sign.toUpperCase()}]`;
    return /[-_]/.test(sign) ? '[-_]?' : `\\${sign}`;
  });
}
