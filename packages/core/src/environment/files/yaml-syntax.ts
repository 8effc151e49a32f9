import { createRequire } from 'node:module';
import type * as Yaml from 'yaml';
import { MAX_DEPTH, MAX_VALUES, malformed, overLimit, tooDeep, tooManyValues } from './file-errors.js';

/** Room for the most values, however they are laid out. */
const MAX_TOKENS = 12 * MAX_VALUES;

export type Dialect = 'yaml' | 'json';

export interface ParsedYaml {
  readonly yaml: typeof Yaml;
  readonly roots: readonly (Yaml.ParsedNode | null)[];
  readonly lineAt: (offset: number) => number;
}

export const QUOTE_IT = 'put the value in single quotes if it is meant as text.';

// The library's own messages may quote the file, and so a password.
const PROBLEMS: Partial<Record<Yaml.ErrorCode, readonly [problem: string, fix: string]>> = {
  TAB_AS_INDENT: ['is indented with a tab, which YAML forbids', 'indent with spaces.'],
  BAD_INDENT: [
    'is not lined up with its neighbours, or follows an unclosed bracket',
    'align it, or close the bracket.',
  ],
  BAD_DQ_ESCAPE: ['has an unknown escape between double quotes', 'use single quotes, or write the backslash twice.'],
  BAD_SCALAR_START: ['has a value that starts with a character that YAML reserves', QUOTE_IT],
  BLOCK_AS_IMPLICIT_KEY: [
    'has a value with ": " in it, or is followed by a line that is indented too far',
    'quote the value, or align the next line.',
  ],
  MULTILINE_IMPLICIT_KEY: ['has a key with no ": " after it', 'write "key: value", with a space after the colon.'],
  MISSING_CHAR: ['lacks a closing quote or bracket, a comma, or the ": " after a key', 'add what is missing.'],
  TAG_RESOLVE_FAILED: ['has a value that is not of the type it claims', 'quote the value.'],
};

/** Parses YAML, or JSON as the subset of it that it is, into the library's syntax trees. */
export function parseYamlSyntax(text: string, file: string, dialect: Dialect): ParsedYaml {
  const yaml = createRequire(import.meta.url)('yaml') as typeof Yaml;
  const lines = new yaml.LineCounter();
  const lineAt = (offset: number): number => lines.linePos(offset).line;
  const parser = new yaml.Parser(lines.addNewLine);
  lines.addNewLine(0);

  // Fed by hand, so that deep nesting is refused before the library recurses into it.
  function* tokens(): Generator<Yaml.CST.Token> {
    for (const lexeme of lexWithinLimits(new yaml.Lexer(), text, file)) {
      yield* parser.next(lexeme);
      if (parser.stack.length > MAX_DEPTH + 2) throw tooDeep({ file, line: lineAt(parser.offset) });
    }
    yield* parser.end();
  }

  // The library's check for duplicate keys takes quadratic time, so the tree builder makes its own.
  const composer = new yaml.Composer({ schema: dialect === 'json' ? 'json' : 'core', uniqueKeys: false });
  const roots = Array.from(composer.compose(tokens(), true, text.length), ({ contents, errors: [error] }) => {
    if (!error) return contents;
    const place = { file, line: lineAt(Math.min(error.pos[0], text.trimEnd().length)) };
    if (dialect === 'json') throw malformed(place, 'is not valid JSON', 'check its quotes, commas and brackets.');
    const [problem, fix] = PROBLEMS[error.code] ?? [
      `is not valid YAML (${error.code.toLowerCase().replaceAll('_', ' ')})`,
      `check the indentation, and ${QUOTE_IT}`,
    ];
    throw malformed(place, problem, fix);
  });
  return { yaml, roots, lineAt };
}

/** A syntax tree takes hundreds of times the memory of its text, so a file's parts are counted before any is built. */
function lexWithinLimits(lexer: Yaml.Lexer, text: string, file: string): string[] {
  const lexemes: string[] = [];
  // Each value of a list or a mapping has one of these, and may have others as well.
  const marks = new Map(['-', ':', ',', '?', '---'].map((mark) => [mark, 0]));
  for (const lexeme of lexer.lex(text)) {
    const count = marks.get(lexeme);
    if (count === MAX_VALUES) throw tooManyValues(file);
    if (count !== undefined) marks.set(lexeme, count + 1);
    if (lexemes.push(lexeme) > MAX_TOKENS) {
      throw overLimit({ file }, `has more than ${MAX_TOKENS} tokens of YAML`, 'split the file.');
    }
  }
  return lexemes;
}
