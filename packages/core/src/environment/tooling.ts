// What boot and the actuator share with the environment, so that every reader of a key follows the same rules.
export { parseBigInt, parseBoolean, parseNumber } from './conversion.js';
export {
  kebabCase,
  lettersOf,
  type Segment,
  segmentsOf,
  uniformKey,
  uniformName,
  variableFor,
  wordsOfVariable,
  wordsSpelling,
} from './relaxed-names.js';
export { isSecretKey, isSurelySecretKey } from './secret-keys.js';
