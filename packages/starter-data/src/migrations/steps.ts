import { VernalError } from '@vernal/core';
import type { DialectName } from '../sql/dialect.js';
import { type ScriptStatement, splitScript } from '../sql/split-script.js';
import { controlsTransaction } from '../sql/statement-kind.js';
import type { Migration } from './migration-files.js';
import type { Placeholders } from './placeholders.js';

/** How to run one migration. */
export interface MigrationSteps {
  readonly migration: Migration;
  readonly statements: readonly ScriptStatement[];
  readonly inTransaction: boolean;
  /** SQLite ignores this pragma inside a transaction, where rebuilding a table would then delete its children's rows. */
  readonly suspendsForeignKeys: boolean;
  /** Their values may be secrets, so such a script is not quoted in an error. */
  readonly hasPlaceholders: boolean;
}

export interface ScriptContext {
  readonly dialect: DialectName;
  readonly placeholders: Placeholders | undefined;
  /** The schemas that exist before the first script runs, because they are created for it. */
  readonly schemas: readonly string[];
  readonly historyTables: readonly string[];
}

const NO_TRANSACTION = /^[ \t]*--[ \t]*vernal:no-transaction[ \t]*$/m;
const FOREIGN_KEYS_OFF = /^pragma\s+foreign_keys\s*[=(]\s*['"]?(?:off|false|no|0)\b/i;
const REPLACES_TABLE = /^(?:create|drop)\s+table\s+(?:if\s+(?:not\s+)?exists\s+)?(?:[^\s(.]+\.)?["`]?([^\s"`(]+)/i;
const CREATES_SCHEMA =
  /^create\s+(?:schema|database)\s+(?=["`]?([^\s"`]+)["`]?(?:\s+(?:authorization|default|character)\b|$))/i;

export function stepsOf(migration: Migration, context: ScriptContext): MigrationSteps {
  const { dialect, placeholders, schemas, historyTables } = context;
  const text = placeholders?.fill(migration.text, migration.file) ?? migration.text;
  const all = splitScript(text, dialect, migration.file);
  const inTransaction = !NO_TRANSACTION.test(migration.text);
  const controls = new Set(all.filter(({ sql }) => controlsTransaction(sql, dialect)));
  const refuse = (statement: ScriptStatement | undefined, problem: string, fix: string): void => {
    if (!statement) return;
    throw new VernalError(`${migration.file}:${statement.line} ${problem}.`, {
      code: 'VERNAL_INVALID_MIGRATION',
      facts: { file: migration.file, line: statement.line },
      fix,
    });
  };

  refuse(
    all.find(({ sql }) => historyTables.includes(REPLACES_TABLE.exec(sql)?.[1] ?? '')),
    'would replace the history of migrations',
    'leave that table out of the dump, with --exclude-table for pg_dump or --ignore-table for mysqldump.',
  );
  if (inTransaction) {
    refuse(
      [...controls].find(({ sql }) => /^(?:rollback|abort|prepare)\b/i.test(sql)),
      'would undo the transaction that the migration runs in',
      'remove the statement, or roll back to a savepoint.',
    );
  } else {
    refuse(
      [...controls].slice(-1).find(({ sql }) => /^(?:begin|start)\b/i.test(sql)),
      'begins a transaction that the script never ends',
      'add a COMMIT.',
    );
  }
  return {
    migration,
    // Dumps wrap themselves in BEGIN and COMMIT, and the migration's own transaction does that job.
    statements: all
      .filter((statement) => !(inTransaction && controls.has(statement)))
      .map(({ sql, line }) => ({ sql: allowingExisting(schemas, sql), line })),
    inTransaction,
    suspendsForeignKeys: inTransaction && dialect === 'sqlite' && all.some(({ sql }) => FOREIGN_KEYS_OFF.test(sql)),
    hasPlaceholders: text !== migration.text,
  };
}

/** A dump creates its schema, which by then has been made to hold the history. */
function allowingExisting(schemas: readonly string[], sql: string): string {
  return sql.replace(CREATES_SCHEMA, (start: string, name: string) =>
    schemas.includes(name) || schemas.includes(name.toLowerCase()) ? `${start}if not exists ` : start,
  );
}
