/** One `${…}` in a text. */
export interface Placeholder {
  readonly start: number;
  /** Just past its closing brace. */
  readonly end: number;
  /** What stands between the braces. */
  readonly body: string;
  /** The place in `body` of its first colon outside inner braces, or -1. */
  readonly colon: number;
}

/** What a placeholder asks for. Its parts may hold placeholders themselves. */
export interface Reference {
  readonly key: string;
  /** Used when the key is not set. */
  readonly fallback?: string | undefined;
  /** Used instead of the value when the key is set. */
  readonly replacement?: string | undefined;
  readonly emptyIsUnset?: boolean;
}

const SHELL_EXPANSION = /^(?:([A-Za-z_]\w*):|([A-Z_][A-Z\d_]*))([-=?+])(.*)$/s;

/** The first placeholder at or after `from`. One that is never closed is text. */
export function findPlaceholder(text: string, from: number): Placeholder | undefined {
  const start = text.indexOf('${', from);
  if (start < 0) return undefined;
  let colon = -1;
  let depth = 0;
  for (let index = start + 2; index < text.length; index++) {
    const character = text[index];
    if (character === '{') depth++;
    else if (character === ':' && depth === 0 && colon < 0) colon = index - start - 2;
    else if (character === '}' && depth-- === 0) {
      return { start, end: index + 1, body: text.slice(start + 2, index), colon };
    }
  }
  return undefined;
}

/** `${key}` and `${key:default}`. */
export function springReference({ body, colon }: Placeholder): Reference {
  return colon < 0 ? { key: body } : { key: body.slice(0, colon), fallback: body.slice(colon + 1) };
}

/** `${NAME:-default}`, `${NAME:?message}` and `${NAME:+other}`, with or without the colon, as a shell reads them. */
export function shellReference({ body }: Placeholder): Reference | undefined {
  const [, beforeColon, bare, operator, word] = SHELL_EXPANSION.exec(body) ?? [];
  const key = beforeColon ?? bare;
  if (key === undefined) return undefined;
  const emptyIsUnset = beforeColon !== undefined;
  if (operator === '+') return { key, emptyIsUnset, replacement: word, fallback: '' };
  return { key, emptyIsUnset, fallback: operator === '?' ? undefined : word };
}

/** Whether the placeholder is a part of the password in a URL, and not the whole of it. */
export function isInsideUrlPassword(text: string, { start, end }: Placeholder): boolean {
  const longest = 500;
  const before = /:\/\/(?:\$\{[^}]*\}|[^\s:/@{])*:([^\s/@]*)$/.exec(text.slice(Math.max(0, start - longest), start));
  const after = /^([^\s/@]*)@/.exec(text.slice(end, end + longest));
  return before !== null && after !== null && before[1]! + after[1]! !== '';
}
