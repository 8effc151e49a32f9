export const JSON_TYPE = 'application/json';
export const FORM_TYPE = 'application/x-www-form-urlencoded';
export const MULTIPART_TYPE = 'multipart/form-data';
export const BYTES_TYPE = 'application/octet-stream';
export const PROBLEM_TYPE = 'application/problem+json';
export const EVENT_STREAM_TYPE = 'text/event-stream';
export const NDJSON_TYPE = 'application/x-ndjson';

/** A `Content-Type` in lower case and without its parameters. */
export function essenceOf(contentType: string | undefined): string {
  if (contentType === undefined) return '';
  const end = contentType.indexOf(';');
  return (end < 0 ? contentType : contentType.slice(0, end)).trim().toLowerCase();
}

/** Whether a type is in a range such as `image/*`. JSON's range takes in its dialects, such as `…/merge-patch+json`. */
export function isInRange(type: string, range: string): boolean {
  if (type === range || range === '*/*') return true;
  if (range === JSON_TYPE) return type.startsWith('application/') && type.endsWith('+json');
  return range.endsWith('/*') && type.startsWith(range.slice(0, -1));
}

export function isMediaType(text: unknown): boolean {
  return typeof text === 'string' && /^[\w.+*-]+\/[\w.+*-]+(\s*;[ -~]*)?$/.test(text);
}
