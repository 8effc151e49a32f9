export { HttpStatus } from './http-status.js';
export { ProblemDetail } from './problem-detail.js';
export {
  DeleteMapping,
  GetMapping,
  type MappingOptions,
  PatchMapping,
  PostMapping,
  PutMapping,
  RequestMapping,
  type RequestMappingOptions,
  RequestMethod,
  ResponseStatus,
} from './request-mapping.js';
export { CookieValue, PathVariable, RequestBody, RequestHeader, RequestParam, RequestPart } from './request-values.js';
