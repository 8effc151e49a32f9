// For starters that read the annotations, in order to serve requests or to send them.
export { HttpExchange } from './http-exchange.js';
export { isStatus, reasonPhrase, requireStatus } from './http-status.js';
export { acceptingJson, toBigInt, toDate } from './json-conversion.js';
export { toJson, toJsonValue } from './json-value.js';
export {
  BYTES_TYPE,
  essenceOf,
  EVENT_STREAM_TYPE,
  FORM_TYPE,
  isInRange,
  isMediaType,
  JSON_TYPE,
  MULTIPART_TYPE,
  NDJSON_TYPE,
  PROBLEM_TYPE,
} from './media-types.js';
export type { ProblemFields } from './problem-detail.js';
export { classMappingOf, HTTP_METHODS } from './request-mapping.js';
export { isSchema, type RequestValueAttributes } from './request-values.js';
export { joinPaths, parseRoutePath, render, type RoutePath, type Segment, type Variable } from './route-path.js';
export { type Definition, definitionOf, lazyTargetOf } from './schema-definition.js';
export { mapParts, mayBeEndless, mayContain, memoized, type Slot } from './schema-parts.js';
