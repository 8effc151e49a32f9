import { VernalError } from '@vernal/core';

export interface Token {
  readonly kind: 'symbol' | 'number' | 'string' | 'placeholder' | 'end';
  /** A word operator appears as its symbol, and a string without its quotes. */
  readonly text: string;
  readonly offset: number;
}

const WORDS = new Map(
  Object.entries({
    and: '&&',
    or: '||',
    not: '!',
    eq: '==',
    ne: '!=',
    lt: '<',
    le: '<=',
    gt: '>',
    ge: '>=',
    true: 'true',
    false: 'false',
  }),
);
const SIMPLE = /(?<symbol>&&|\|\||[=!<>]=|[!<>()])|(?<number>-?\d+(?:\.\d+)?)|(?<word>\w+)/y;

/** Placeholders become tokens before they are resolved, so no value can add to the structure. */
export function tokenize(expression: string): Token[] {
  const source = expression.replace(/^(\s*)#\{(.*)\}\s*$/s, '$1  $2');
  const tokens: Token[] = [];
  for (let offset = 0; offset < source.length;) {
    if (/\s/.test(source[offset]!)) {
      offset++;
      continue;
    }
    const read = readToken(source, offset);
    if (typeof read === 'string') throw syntaxError(expression, offset, read);
    tokens.push({ kind: read.kind, text: read.text, offset });
    offset = read.end;
  }
  return [...tokens, { kind: 'end', text: '', offset: source.length }];
}

type Read = Omit<Token, 'offset'> & { readonly end: number };

/** A token, or what is wrong here. */
function readToken(source: string, offset: number): Read | string {
  if (source.startsWith('${', offset)) {
    const end = endOfPlaceholder(source, offset);
    return end < 0 ? 'a placeholder is never closed' : { kind: 'placeholder', text: source.slice(offset, end), end };
  }
  if (source[offset] === "'" || source[offset] === '"') return readString(source, offset);

  SIMPLE.lastIndex = offset;
  const { symbol, number, word } = SIMPLE.exec(source)?.groups ?? {};
  if (number !== undefined) return { kind: 'number', text: number, end: SIMPLE.lastIndex };
  const text = symbol ?? WORDS.get(word?.toLowerCase() ?? '');
  return text ? { kind: 'symbol', text, end: SIMPLE.lastIndex } : `"${word ?? source[offset]}" has no meaning`;
}

/** A quote is written twice to stand for itself. */
function readString(source: string, start: number): Read | string {
  const quote = source[start]!;
  for (let offset = start + 1; offset < source.length; offset++) {
    if (source[offset] !== quote) continue;
    if (source[++offset] === quote) continue;
    return { kind: 'string', text: source.slice(start + 1, offset - 1).replaceAll(quote + quote, quote), end: offset };
  }
  return 'a string is never closed';
}

function endOfPlaceholder(source: string, start: number): number {
  let depth = 0;
  for (let offset = start + 1; offset < source.length; offset++) {
    if (source[offset] === '{') depth++;
    else if (source[offset] === '}' && --depth === 0) return offset + 1;
  }
  return -1;
}

export function syntaxError(expression: string, offset: number, problem: string): VernalError {
  return new VernalError(`The expression "${expression}" is malformed: ${problem} at character ${offset + 1}.`, {
    code: 'VERNAL_INVALID_EXPRESSION',
    facts: { expression, offset },
    fix: "use only ${placeholders}, 'text', numbers, true, false, parentheses and == != < <= > >= && || !. For more, write a Condition.",
  });
}
