import {
  type Definition,
  definitionOf,
  mapParts,
  mayContain,
  memoized,
  trustedValidatorFor,
  type Validation,
  type Validator,
} from '@vernal/boot/http/support';
import { z } from 'zod';

type Schema = z.core.$ZodType;

/**
 * Parses what a method returned, and encodes what its codecs stand for. zod's own `encode` cannot serve alone, because
 * it applies no default and refuses every transform.
 */
export function encoderFor(schema: Schema): Validator {
  if (!mayContain(schema, isCodec)) return trustedValidatorFor(schema);
  const parse = trustedValidatorFor(acceptingDecoded(schema));
  const encode = trustedValidatorFor(afterTransforms(schema), 'backward');
  const proceed = (parsed: Validation): ReturnType<Validator> => (parsed.issues ? parsed : encode(parsed.data));
  return (value) => {
    const parsed = parse(value);
    return parsed instanceof Promise ? parsed.then(proceed) : proceed(parsed);
  };
}

export function isCodec(definition: Definition): definition is z.core.$ZodCodecDef {
  return 'reverseTransform' in definition;
}

/** The result has decoded values throughout, which is what the refinements around a codec expect. */
const acceptingDecoded: (schema: Schema) => Schema = memoized((schema) => {
  const definition = definitionOf(schema);
  if (isCodec(definition)) return z.union([acceptingDecoded(definition.out), schema]);
  return mayContain(schema, isCodec) ? mapParts(schema, acceptingDecoded) : schema;
});

/** Describes a value that has been parsed, and has no step that goes only forward. */
const afterTransforms: (schema: Schema) => Schema = memoized((schema) => {
  const definition = definitionOf(schema);
  if (definition.type === 'transform' || definition.type === 'success') return z.unknown();
  if (definition.type === 'pipe' && !isCodec(definition)) return afterTransforms(definition.out);
  return mayContain(schema, ({ type }) => type === 'pipe' || type === 'transform' || type === 'success')
    ? mapParts(schema, afterTransforms)
    : schema;
});
