import { z } from 'zod';
import { isPlainObject } from './payload.js';

/**
 * What to store so that parsing it gives `output` again. Encoding the output is best, since that drops unknown keys and
 * keeps the defaults that were chosen. A transform cannot be reversed, so its own input is stored.
 */
export function storedInput(schema: z.core.$ZodType, input: unknown, output: unknown): unknown {
  try {
    return z.encode(schema, output);
  } catch {
    return storedParts(schema, input, output);
  }
}

function storedParts(schema: z.core.$ZodType, input: unknown, output: unknown): unknown {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  if (def.type === 'object' && isPlainObject(input) && isPlainObject(output)) {
    const stored = (key: string): unknown =>
      storedInput(def.shape[key] ?? def.catchall ?? z.unknown(), input[key], output[key]);
    return Object.fromEntries(Object.keys(output).map((key) => [key, stored(key)]));
  }
  if (def.type === 'array' && Array.isArray(input) && Array.isArray(output) && input.length === output.length) {
    return output.map((item, index) => storedInput(def.element, input[index], item));
  }
  if (input === undefined || input === null) return input;
  if ('innerType' in def) return storedInput(def.innerType, input, output);
  // An object that is transformed as a whole.
  if (def.type === 'pipe' && def.in instanceof z.ZodObject) return storedInput(def.in, input, z.parse(def.in, input));
  return input;
}
