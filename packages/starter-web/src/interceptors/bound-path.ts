import { type PathParams, pathOfRequest } from '../mapping/request-path.js';
import { type Route, valuesOf } from '../mapping/route.js';
import { converterFor } from '../schemas/text-conversion.js';
import type { PathPattern } from './path-pattern.js';

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** A request's path, spelled from the method's arguments as the writer of a pattern would spell it. */
export type BoundPath = (params: PathParams, args: readonly unknown[], pattern: PathPattern) => string[];

/** `01`, `1.0` and `+1` all give a method the number 1. Nothing for a route whose method takes no path variable. */
export function boundPathFor({ bound, path }: Route): BoundPath | undefined {
  const variables = bound
    .filter(({ source }) => source === 'path')
    .flatMap((parameter) =>
      valuesOf(parameter).flatMap(({ name, schema }) => {
        const variable = path.variables.find((one) => one.name === name);
        if (!variable) return [];
        const read = (args: readonly unknown[]): unknown =>
          parameter.name === undefined ? Reflect.get(Object(args[parameter.index]), name) : args[parameter.index];
        const position = path.segments.findIndex((segment) => segment.length === 1 && segment[0] === variable);
        return { key: variable.key, position, read, convert: converterFor(schema) };
      }),
    );
  if (variables.length === 0) return undefined;

  return (params, args, pattern) => {
    const respelled = { ...params };
    for (const { key, position, read, convert } of variables) {
      // A transform may give the method something that has no text, such as an object that wraps the number.
      const texts = [read(args), convert(params[key])].flatMap(textsOf);
      const literal = pattern.literalAt(position);
      const isNamed = literal !== undefined && textsOf(convert(literal)).some((text) => texts.includes(text));
      respelled[key] = isNamed ? literal : (texts[0] ?? params[key]);
    }
    return pathOfRequest(path, respelled);
  };
}

/** One text for each thing that a value names. */
function textsOf(value: unknown): string[] {
  if (Array.isArray(value) || value instanceof Set) return [...value].flatMap(textsOf);
  if (value instanceof Date) return [value.toJSON()];
  if (typeof value === 'string') return [UUID.test(value) ? value.toLowerCase() : value];
  return typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean' ? [String(value)] : [];
}
