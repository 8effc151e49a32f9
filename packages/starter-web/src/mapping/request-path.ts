import { render, type Segment, type Variable } from '@vernal/boot/http/support';

/** Stands for text that only a request can tell. */
export const UNKNOWN = Symbol('unknown');

/** A path as segments. With `isOpen`, any number of unknown segments follow. */
export interface KnownPath {
  readonly segments: readonly (string | typeof UNKNOWN)[];
  readonly isOpen: boolean;
}

/** The path of any route, a controller's or a plugin's. */
export interface PathTemplate {
  readonly segments: readonly Segment[];
  /** What takes the rest of the path. In a plugin's `/files*`, that starts within a segment, after `prefix`. */
  readonly rest: { readonly key: string; readonly prefix?: string } | undefined;
}

/** The decoded text that the router matched for each variable. */
export type PathParams = Readonly<Record<string, string | undefined>>;

/** What every request of a route has in common. */
export function pathOfRoute({ segments, rest }: PathTemplate): KnownPath {
  const known = segments.map((segment) =>
    segment.every((piece) => typeof piece === 'string') ? segment.join('') : UNKNOWN,
  );
  return { segments: known.filter((segment) => segment !== ''), isOpen: rest !== undefined };
}

/** The segments of a route that come before its first variable. */
export function prefixOf(template: PathTemplate): string[] {
  const { segments } = pathOfRoute(template);
  const end = segments.indexOf(UNKNOWN);
  return (end === -1 ? segments : segments.slice(0, end)) as string[];
}

/**
 * A request's canonical path. It is put together from the route that was matched, and never read from the URL, so a
 * guard and the handler see the same text however the client spelled it and whatever options the router has.
 */
export function pathOfRequest({ segments, rest }: PathTemplate, params: PathParams): string[] {
  const texts = segments
    .filter((segment) => segment[0] !== '')
    .map((segment) => render(segment, String, ({ key }) => params[key] ?? ''));
  return rest ? [...texts, ...`${rest.prefix ?? ''}${params[rest.key] ?? ''}`.split('/').filter(Boolean)] : texts;
}

/** A path as a file system would read it: a variable may hold an encoded slash or backslash, or nothing at all. */
export function splitFully(path: readonly string[]): string[] {
  return path.flatMap((segment) => segment.split(/[/\\]/)).filter(Boolean);
}

/** With `.` or `..` in a variable, a guard and the handler would disagree about what the path names. */
export function hasDotSegment(params: PathParams): boolean {
  for (const key in params) if (/(^|[/\\])\.\.?([/\\]|$)/.test(params[key] ?? '')) return true;
  return false;
}

/** Reads a URL in the syntax of Fastify's router. */
export function parseRouterUrl(url: string): PathTemplate {
  const segments: (string | Variable)[][] = [[]];
  const tokens = /::|:([^(./?-]*)(\??)|[^]/g;
  for (let token = tokens.exec(url); token; token = tokens.exec(url)) {
    const [text, key] = token;
    const segment = segments.at(-1)!;
    if (text === '/') segments.push([]);
    else if (text === '*') return withRest(segments, { key: '*', prefix: render(segment, String, () => '') });
    else if (key === undefined) segment.push(text === '::' ? ':' : text);
    else {
      tokens.lastIndex = endOfRegex(url, tokens.lastIndex);
      if (token[2] || url[tokens.lastIndex] === '?') return withRest(segments, { key });
      segment.push({ name: key, key, regex: undefined });
    }
  }
  return withRest([...segments, []], undefined);
}

function withRest(segments: readonly Segment[], rest: PathTemplate['rest']): PathTemplate {
  return { segments: segments.slice(0, -1).filter((segment) => segment.length > 0), rest };
}

/** Where the parentheses that open at `start` have closed, or `start` if none open there. */
function endOfRegex(url: string, start: number): number {
  if (url[start] !== '(') return start;
  let index = start + 1;
  for (let depth = 1; depth > 0 && index < url.length; index++) {
    if (url[index] === '\\') index++;
    else if (url[index] === '(') depth++;
    else if (url[index] === ')') depth--;
  }
  return index;
}
