import { VernalError } from '@vernal/core';
import { summarize } from './database-errors.js';
import type { ScriptStatement } from './split-script.js';

const LONGEST_QUOTE = 300;

/** The lines of an error that show where a script failed. */
export function failureDetails(
  file: string,
  statement: ScriptStatement | undefined,
  cause: unknown,
): Record<string, string | undefined> {
  const sql = statement?.sql.replace(/\s+/g, ' ').replace(/\b(password|identified by) '(?:[^']|'')*'/gi, "$1 '******'");
  return {
    At: statement ? `${file}:${statement.line}` : file,
    SQL: sql && sql.length > LONGEST_QUOTE ? `${sql.slice(0, LONGEST_QUOTE)} …` : sql,
    Cause: summarize(cause),
  };
}

export function missingLocation(key: string, location: string, expected: string): VernalError {
  return new VernalError(`${key} names ${location}, and there is no ${expected}.`, {
    code: 'VERNAL_SQL_LOCATION_NOT_FOUND',
    facts: { key, location },
    fix: `correct it, or write optional:${location} if it may be absent.`,
  });
}
