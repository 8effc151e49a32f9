import { render, type RoutePath } from '../mapping/route-path.js';

/** Stands for text that only a request can tell. */
const UNKNOWN = Symbol('unknown');

/** A request's path as segments. With `isOpen`, any number of unknown segments follow. */
export interface KnownPath {
  readonly segments: readonly (string | typeof UNKNOWN)[];
  readonly isOpen: boolean;
}

/** Such as `/admin/**`, `/notes/{id}/files` or `/reports/*.csv`. */
export class PathPattern {
  /** For each segment, the literal runs between its wildcards. */
  readonly #segments: readonly (readonly string[])[];
  readonly #takesRest: boolean;

  /** Throws a `SyntaxError` for a pattern that would otherwise quietly match less than its writer meant. */
  constructor(text: string) {
    const segments = text.split('/').filter(Boolean);
    this.#takesRest = /^(\*\*|\{\*[\w$-]+\})$/.test(segments.at(-1) ?? '');
    if (this.#takesRest) segments.pop();
    this.#segments = segments.map((segment) => {
      if (segment.includes('**')) throw new SyntaxError('** can only be its last segment');
      const runs = segment.split(/\*|\{[\w$-]+\}|^:[\w$]+/);
      const stray = /[{}?]/.exec(runs.join(''));
      if (stray) throw new SyntaxError(`it has a stray "${stray[0]}"`);
      return runs;
    });
  }

  /** Undefined if the answer depends on what is unknown. */
  matches({ segments, isOpen }: KnownPath): boolean | undefined {
    const wanted = this.#segments;
    if (segments.length > wanted.length ? !this.#takesRest : segments.length < wanted.length && !isOpen) return false;
    const answers = wanted.map((runs, index) => {
      const segment = segments[index];
      if (typeof segment === 'string') return matchesRuns(segment, runs);
      return segment === UNKNOWN && runs.length > 1 && runs.join('') === '' ? true : undefined;
    });
    if (answers.includes(false)) return false;
    return answers.includes(undefined) || (isOpen && !this.#takesRest) ? undefined : true;
  }
}

function matchesRuns(text: string, runs: readonly string[]): boolean {
  const [first, last] = [runs[0]!, runs.at(-1)!];
  if (runs.length === 1) return text === first;
  let position = text.startsWith(first) ? first.length : Infinity;
  for (const run of runs.slice(1, -1)) {
    const found = text.indexOf(run, position);
    position = found === -1 || position === Infinity ? Infinity : found + run.length;
  }
  return position <= text.length - last.length && text.endsWith(last);
}

/** What every request of a route has in common. */
export function pathOfRoute({ segments, rest }: RoutePath): KnownPath {
  const known = segments.map((segment) =>
    segment.every((piece) => typeof piece === 'string') ? segment.join('') : UNKNOWN,
  );
  return { segments: known.filter((segment) => segment !== ''), isOpen: rest !== undefined };
}

/**
 * A request's path, put together from what the router matched. Patterns and the controller then see the same text,
 * however the client chose to encode it.
 */
export function pathOfRequest(
  { segments }: RoutePath,
  params: Readonly<Record<string, string | undefined>>,
): KnownPath {
  const texts = segments
    .filter((segment) => segment[0] !== '')
    .map((segment) => render(segment, String, ({ key }) => params[key] ?? ''));
  return { segments: [...texts, ...(params['*']?.split('/').filter(Boolean) ?? [])], isOpen: false };
}
