import { distance } from 'fastest-levenshtein';

/** Why a command cannot go on. It is no `VernalError`, because the command also runs where Vernal is not installed. */
export class CommandError extends Error {
  readonly code: string;
  readonly fix: string;

  constructor(summary: string, options: { readonly code: string; readonly fix: string }) {
    super(summary);
    this.code = options.code;
    this.fix = options.fix;
  }
}

const MOST_SUGGESTED = 3;

/** The candidates that `text` may be a misspelling or a part of, best first. */
export function suggestions(text: string, candidates: Iterable<string>): string[] {
  const wanted = text.toLowerCase();
  const tolerance = Math.min(Math.max(2, Math.floor(wanted.length / 3)), 4);
  const scored = Array.from(new Set(candidates), (name) => ({ name, edits: distance(wanted, name.toLowerCase()) }));
  scored.sort((a, b) => a.edits - b.edits);
  const misspelt = scored.filter(({ edits }) => edits <= tolerance && edits === scored[0]!.edits);
  const containing = scored.filter(({ name }) => wanted.length > 2 && name.toLowerCase().includes(wanted));
  // A bean and its class often differ only in case, and lead to the same answer.
  const distinct = new Map([...misspelt, ...containing].map(({ name }) => [name.toLowerCase(), name]));
  return [...distinct.values()].slice(0, MOST_SUGGESTED);
}
