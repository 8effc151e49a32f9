import { VernalError } from '@vernal/core';

/** The database refused a write that breaks a constraint. `cause` is the driver's error. */
export class DataIntegrityViolationError extends VernalError {}

/** The database refused a second row with the same primary or unique key. */
export class DuplicateKeyError extends DataIntegrityViolationError {}

const DUPLICATE_KEY = /^(?:23505|ER_DUP_ENTRY|SQLITE_CONSTRAINT_(?:UNIQUE|PRIMARYKEY))$/;
const INTEGRITY = /^(?:23\w{3}|SQLITE_CONSTRAINT\w*|ER_NO_DEFAULT_FOR_FIELD|ER_CHECK_CONSTRAINT_VIOLATED)$/;
const UNKNOWN_OBJECT = /^(?:42P01|42703|ER_NO_SUCH_TABLE|ER_BAD_FIELD_ERROR)$/;
const SQLITE_UNKNOWN_OBJECT = /^no such (?:table|column):| has no column named /;

/**
 * Turns a driver's constraint error into a {@link DuplicateKeyError} or {@link DataIntegrityViolationError}, which are
 * the same on every database, and returns anything else as it is. Repositories and mappers do this themselves.
 */
export function translateDatabaseError(error: unknown): unknown {
  if (!(error instanceof Error)) return error;
  const codes = [Reflect.get(error, 'code'), Reflect.get(error, 'sqlState')].map(String);
  const options = { details: { Cause: error.message }, cause: error };
  if (codes.some((code) => DUPLICATE_KEY.test(code))) {
    return new DuplicateKeyError('A row with the same key exists already.', {
      ...options,
      code: 'VERNAL_DUPLICATE_KEY',
      fix: 'use another value, or update the row that exists.',
    });
  }
  if (!codes.some((code) => INTEGRITY.test(code))) return error;
  return new DataIntegrityViolationError('The write breaks a constraint of the database.', {
    ...options,
    code: 'VERNAL_DATA_INTEGRITY_VIOLATION',
    fix: 'give values that the constraint allows.',
  });
}

/** Whether the database lacks a table or a column that a statement names. */
export function namesUnknownObject(error: unknown): error is Error {
  if (!(error instanceof Error)) return false;
  const code = String(Reflect.get(error, 'code'));
  return code === 'SQLITE_ERROR' ? SQLITE_UNKNOWN_OBJECT.test(error.message) : UNKNOWN_OBJECT.test(code);
}

/** The first line of whatever was thrown. Node reports a host with several addresses as an error with no message. */
export function summarize(thrown: unknown): string {
  if (thrown instanceof AggregateError && !thrown.message) return thrown.errors.map(summarize).join('; ');
  return (thrown instanceof Error ? thrown.message : String(thrown)).split('\n', 1)[0]!;
}

/** The only row, if there is one. */
export function atMostOne<T>(rows: readonly T[], method: string): T | undefined {
  if (rows.length <= 1) return rows[0];
  throw new VernalError(`${method} gives one row, and more than one matched.`, {
    code: 'VERNAL_INCORRECT_RESULT_SIZE',
    fix: 'add a unique constraint, narrow the query, or ask for a list.',
  });
}
