import { VernalError } from '@vernal/core';
import { withoutComments } from '../sql/tokens.js';
import type { Catalog, SearchPath, TableName } from './catalog.js';
import { FLYWAY_TABLE } from './flyway-history.js';
import { tablesOfStarters } from './history.js';
import type { Migration } from './migration-files.js';
import type { ScriptContext } from './steps.js';

const MOST_NAMED = 10;
const NAME = /"[^"]+"|`[^`]+`|[\w$\u0080-\uffff]+/.source;
const DOTTED_NAME = new RegExp(`^\\s*(${NAME})(?:\\.(${NAME}))?`);
const CREATES_OR_DESTROYS =
  /\b(?:(create|drop)\s+(table|schema|database)|truncate(?:\s+table)?)\s+(?:if\s+(?:not\s+)?exists\s+|only\s+)?([^;(]*)/gi;
const USES = /^[ \t]*use[ \t]+([^;\n]+)/gim;

export interface TableSearch extends ScriptContext {
  readonly path: SearchPath;
  readonly migrations: readonly Migration[];
}

/**
 * The tables that a first migration would meet: all in its own schemas, and those elsewhere that a script would drop or truncate.
 * Other schemas are otherwise left out, since hosts and other applications keep their tables there.
 */
export async function existingTables(catalog: Catalog, search: TableSearch): Promise<string[]> {
  const reached: Reach[] = [...search.schemas.map((schema) => ({ schema })), ...atRisk(search)];
  const found: string[] = [];
  for (const schema of new Set(reached.map((each) => each.schema))) {
    const names = new Set(reached.filter((each) => each.schema === schema).map((each) => each.name));
    const ours = new Set([FLYWAY_TABLE, ...search.historyTables, ...(await tablesOfStarters(catalog, schema))]);
    for (const name of await catalog.tablesIn(schema)) {
      const isReached = names.has(undefined) || names.has(name.toLowerCase());
      if (isReached && !ours.has(name) && !name.startsWith('vernal_')) found.push(`${schema}.${name}`);
    }
  }
  return found;
}

/** With no name, the whole schema. */
type Reach = Pick<TableName, 'schema'> & Partial<TableName>;

function* atRisk({ migrations, path, placeholders, dialect }: TableSearch): Iterable<Reach> {
  const created = new Set<string>();
  for (const migration of migrations) {
    const text = withoutComments(placeholders?.fillKnown(migration.text) ?? migration.text, dialect);
    for (const [, used] of text.matchAll(USES)) yield* partsOf(used!).map((schema) => ({ schema }));
    for (const [, verb = 'truncate', kind = 'table', list] of text.matchAll(CREATES_OR_DESTROYS)) {
      for (const parts of list!.split(',').map(partsOf)) {
        const [first, second] = parts;
        if (verb.toLowerCase() === 'create') created.add(parts.join('.'));
        if (first === undefined || created.has(parts.join('.'))) continue;
        if (kind.toLowerCase() !== 'table') yield { schema: first };
        else if (second !== undefined) yield { schema: first, name: second.toLowerCase() };
        else yield* path.schemas.map((schema) => ({ schema, name: first.toLowerCase() }));
      }
    }
  }
}

/** The parts of the dotted name at the start of a text. */
function partsOf(text: string): string[] {
  return (DOTTED_NAME.exec(text) ?? []).slice(1).flatMap((part?: string) => {
    if (part === undefined) return [];
    return /^["`]/.test(part) ? part.slice(1, -1) : part.toLowerCase();
  });
}

export function notEmpty(location: string, tables: readonly string[]): VernalError {
  const more = tables.length > MOST_NAMED ? ` and ${tables.length - MOST_NAMED} more` : '';
  return new VernalError(`${location} has tables and no migration history, so no migration was run.`, {
    code: 'VERNAL_MIGRATION_DATABASE_NOT_EMPTY',
    details: { Tables: tables.slice(0, MOST_NAMED).join(', ') + more },
    facts: { tables },
    fix: 'check that it is the right database. If it is, set spring.flyway.baseline-on-migrate to true, and spring.flyway.baseline-version to the last migration that it already has, or to 0 to run them all.',
  });
}
