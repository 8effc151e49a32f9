import type { ValueType } from '../environment/conversion.js';
import { defineAnnotation } from '../metadata/define-annotation.js';
import { requireText } from '../metadata/misuse.js';

/**
 * Injects text with its `${key:default}` placeholders resolved, converted to the declared type.
 * Pass the type where the compiler records none: `@Value('${retries:3}', Number)`.
 */
export const Value = defineAnnotation('Value', {
  targets: ['parameter', 'field', 'method'],
  attributes: (value: string, type?: ValueType) => ({
    value: requireText('Value', value, "pass text with placeholders, as in @Value('${key:default}')."),
    type,
  }),
});
