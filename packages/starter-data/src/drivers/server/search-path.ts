// The search path is an option of the login, not a `set`. Behind a pooler, a `set` would stay in one session of the
// server, where it reaches other applications and misses most of this one's queries.
import { VernalError } from '@vernal/core';
import type Pg from 'pg';
import { summarize } from '../../sql/database-errors.js';
import { quoteIdentifier } from '../../sql/dialect.js';
import type { SchemaName } from '../../url/postgres-url.js';
import { driverField } from '../errors.js';

/** What a pooler answers to an option that it cannot keep. */
const PROTOCOL_VIOLATION = '08P01';

export function searchPathOption(schemas: readonly SchemaName[]): string | undefined {
  return schemas.length === 0 ? undefined : `-c search_path=${pathOf(schemas).replace(/[\s\\]/g, '\\$&')}`;
}

export function explainRefusedSetting(error: unknown, schemas: readonly SchemaName[]): unknown {
  if (driverField(error, 'code') !== PROTOCOL_VIOLATION || !/startup parameter/.test(summarize(error))) return error;
  if (schemas.length > 0) return notKept(schemas);
  return new VernalError('The URL has a setting of the server, and a pooler such as PgBouncer does not pass that on.', {
    code: 'VERNAL_INVALID_DATASOURCE_URL',
    details: { Cause: summarize(error) },
    fix: 'remove it from the URL, and run this once on the server: alter role current_user set NAME = VALUE',
    cause: error,
  });
}

/** Refuses a session that would use other schemas than the URL means. */
export async function checkSearchPath(client: Pg.Client, schemas: readonly SchemaName[]): Promise<void> {
  if (schemas.length === 0) return;
  const { rows } = await client.query<{ path: string; namesake: string | null }>(
    `select current_setting('search_path') as path,
      (select min(nspname::text) from pg_namespace where nspname = any($1::text[])) as namesake`,
    [schemas.filter(({ name, written }) => name !== written).map(({ written }) => written)],
  );
  const { path, namesake } = rows[0]!;
  const bare = (text: string): string => text.replace(/[\s"]/g, '');
  if (bare(path) !== bare(pathOf(schemas))) throw notKept(schemas);
  if (namesake === null) return;
  throw new VernalError(
    `currentSchema has ${namesake} without quotes, which means ${namesake.toLowerCase()}, and the database has a schema "${namesake}".`,
    {
      code: 'VERNAL_INVALID_DATASOURCE_URL',
      fix: `write "${namesake}" with its double quotes, or ${namesake.toLowerCase()} in lower case, whichever you mean.`,
    },
  );
}

function pathOf(schemas: readonly SchemaName[]): string {
  return schemas.map(({ name }) => quoteIdentifier(name, 'postgresql')).join(',');
}

function notKept(schemas: readonly SchemaName[]): VernalError {
  return new VernalError('The URL sets currentSchema, and a pooler such as PgBouncer does not pass that on.', {
    code: 'VERNAL_INVALID_DATASOURCE_URL',
    fix: `remove currentSchema, and run this once on the server: alter role current_user set search_path to ${pathOf(schemas)}`,
  });
}
