import { VernalError } from '@vernal/core';
import { BlockTracker } from './block-tracker.js';
import type { DialectName } from './dialect.js';
import { readToken } from './tokens.js';

export interface ScriptStatement {
  readonly sql: string;
  /** Where it starts, from 1. */
  readonly line: number;
}

const DELIMITER_COMMAND = /delimiter[ \t]+(\S+).*/iy;
const PSQL_COMMAND = /\\([a-z]+|.?).*/iy;
/** pg_dump brackets its output with these. They only forbid psql's other commands, none of which runs here. */
const HARMLESS_PSQL_COMMANDS = new Set(['restrict', 'unrestrict']);
const COPY_FROM_STDIN = /^copy\b[^']*\bfrom\s+stdin\b/i;
/** Pasted from a web page, these look like a space or like nothing, and a database takes them as part of a name. */
const INVISIBLE = /[\u00a0\u2000-\u200b\u202f\u2060\u3000\ufeff]/;

/** Splits a script into statements, without their delimiters or the comments between them. `file` is for errors. */
export function splitScript(script: string, dialect: DialectName, file: string, separator = ';'): ScriptStatement[] {
  const statements: ScriptStatement[] = [];
  let delimiter = separator;
  let current: { readonly start: number; readonly line: number; readonly blocks: BlockTracker } | undefined;
  let [position, line, end] = [0, 1, 0];

  const advance = (text: string): void => {
    position += text.length;
    for (let index = text.indexOf('\n'); index >= 0; index = text.indexOf('\n', index + 1)) line++;
  };
  const finishStatement = (): void => {
    if (!current) return;
    const sql = script.slice(current.start, end);
    if (dialect === 'postgresql' && COPY_FROM_STDIN.test(sql)) throw needsPsql('COPY … FROM stdin', file, current.line);
    statements.push({ sql, line: current.line });
    current = undefined;
  };

  while (position < script.length) {
    DELIMITER_COMMAND.lastIndex = position;
    const command = !current && dialect === 'mysql' ? DELIMITER_COMMAND.exec(script) : null;
    if (command) {
      delimiter = command[1]!;
      advance(command[0]);
      continue;
    }
    if (dialect === 'postgresql' && script[position] === '\\' && !script.startsWith(delimiter, position)) {
      PSQL_COMMAND.lastIndex = position;
      const [text, name = ''] = PSQL_COMMAND.exec(script)!;
      if (current || !HARMLESS_PSQL_COMMANDS.has(name)) throw needsPsql(`the command \\${name}`, file, line);
      advance(text);
      continue;
    }
    if (script.startsWith(delimiter, position) && !(delimiter === ';' && current?.blocks.isOpen)) {
      finishStatement();
      advance(delimiter);
      continue;
    }
    const token = readToken(script, position, dialect);
    if (token.kind === 'unclosed') throw unclosed(token.text.startsWith('/*') ? 'comment' : 'quote', file, line);
    if ((token.kind === 'space' || token.kind === 'word') && INVISIBLE.test(token.text))
      throw invisible(file, line, token.text);
    // A delimiter may follow a word directly, as in END$$.
    const text = token.kind === 'word' ? token.text.split(delimiter, 1)[0]! : token.text;
    if (token.kind !== 'space' && token.kind !== 'comment') {
      current ??= { start: position, line, blocks: new BlockTracker(dialect) };
      current.blocks.accept(token.kind === 'quoted' ? "'" : text.toLowerCase());
      end = position + text.length;
    }
    advance(text);
  }
  // A statement whose block never closed is sent as it is: the database has the last word on its syntax.
  finishStatement();
  return statements;
}

function unclosed(what: string, file: string, line: number): VernalError {
  return new VernalError(`The ${what} that opens at ${file}:${line} is never closed.`, {
    code: 'VERNAL_INVALID_SQL_SCRIPT',
    facts: { file, line },
    fix: `close the ${what}.`,
  });
}

function needsPsql(what: string, file: string, line: number): VernalError {
  return new VernalError(`${file}:${line} has ${what}, which only psql can run.`, {
    code: 'VERNAL_INVALID_SQL_SCRIPT',
    facts: { file, line },
    fix: 'write plain SQL. For a dump, run pg_dump with --schema-only or --inserts, and without --create.',
  });
}

function invisible(file: string, firstLine: number, text: string): VernalError {
  const index = text.search(INVISIBLE);
  const line = firstLine + text.slice(0, index).split('\n').length - 1;
  const codePoint = text.charCodeAt(index).toString(16).toUpperCase().padStart(4, '0');
  return new VernalError(`${file}:${line} has the invisible character U+${codePoint} outside quotes.`, {
    code: 'VERNAL_INVALID_SQL_SCRIPT',
    facts: { file, line },
    fix: 'replace it with a plain space.',
  });
}
