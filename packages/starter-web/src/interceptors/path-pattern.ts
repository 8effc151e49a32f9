import { type KnownPath, UNKNOWN } from '../mapping/request-path.js';

/** Such as `/admin/**`, `/notes/{id}/files` or `/reports/*.csv`. */
export class PathPattern {
  /** For each segment, the literal runs between its wildcards. */
  readonly #segments: readonly (readonly string[])[];
  readonly #takesRest: boolean;

  /** Throws a `SyntaxError` for a pattern that would otherwise quietly match less than its writer meant. */
  constructor(readonly text: string) {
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

  get isCatchAll(): boolean {
    return this.#takesRest && this.#segments.length === 0;
  }

  /** The segments before its first wildcard. */
  get prefix(): string[] {
    const end = this.#segments.findIndex((runs) => runs.length > 1);
    return (end === -1 ? this.#segments : this.#segments.slice(0, end)).flat();
  }

  /** The segment at an index, unless it has a wildcard. */
  literalAt(index: number): string | undefined {
    const runs = this.#segments[index];
    return runs?.length === 1 ? runs[0] : undefined;
  }

  /** Whether it matches every path that the other does. */
  covers(other: PathPattern): boolean {
    // No literal holds this character, so only a wildcard matches the other's.
    return (
      this.matches({ segments: other.#segments.map((runs) => runs.join('\0')), isOpen: other.#takesRest }) === true
    );
  }

  test(segments: readonly string[]): boolean {
    return this.matches({ segments, isOpen: false }) === true;
  }

  /** @internal Undefined if the answer depends on what is unknown. */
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
