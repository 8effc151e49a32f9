import { invalidArgument } from '../support/errors.js';
import { encode, toText } from './values.js';

export type PathTemplate = (variables: ReadonlyMap<string, unknown>) => string;

const VARIABLE = /\{(\*?[\w$-]+)\}/;
const DOT_SEGMENT = /\/(?:\.|%2e){1,2}(?=[/?]|$)/i;

/** Compiles a path such as `/files/{owner}/{*rest}`. Each variable fills its own place, and can lead nowhere else. */
export function compilePath(pattern: string): PathTemplate {
  const pieces = pattern.split(VARIABLE).map((piece) => piece.replace(/[^!-~]+/g, (text) => encode('the path', text)));
  return (variables) => {
    let path = pieces[0]!;
    for (let index = 1; index < pieces.length; index += 2) path += fill(pieces[index]!, variables) + pieces[index + 1]!;
    // Servers and proxies resolve these even when the dots are percent-encoded.
    if (!DOT_SEGMENT.test(path)) return path;
    throw invalidArgument('a segment of its path is "." or ".."', 'send such a value in the query or the body.');
  };
}

function fill(variable: string, variables: ReadonlyMap<string, unknown>): string {
  const isRest = variable.startsWith('*');
  const name = isRest ? variable.slice(1) : variable;
  const text = toText(name, variables.get(name));
  // DELETE /payments/ is another request than DELETE /payments/{id}.
  if (text === '') throw invalidArgument(`the path variable "${name}" is empty`, 'pass a value.');
  if (!isRest) return encode(name, text);
  const segments = text.replace(/^\//, '').split('/');
  return segments.map((segment) => encode(name, segment)).join('/');
}
