import { VernalError } from '@vernal/core';
import type { DialectName } from '../sql/dialect.js';
import { type ScriptStatement, splitScript } from '../sql/split-script.js';
import { controlsTransaction } from '../sql/statement-kind.js';
import type { Migration } from './migration-files.js';

/** How to run one migration. */
export interface MigrationSteps {
  readonly migration: Migration;
  readonly statements: readonly ScriptStatement[];
  readonly inTransaction: boolean;
  /** SQLite ignores this pragma inside a transaction, where rebuilding a table would then delete its children's rows. */
  readonly suspendsForeignKeys: boolean;
}

const NO_TRANSACTION = /^\s*--\s*vernal:no-transaction\s*$/m;
const FOREIGN_KEYS_OFF = /^pragma\s+foreign_keys\s*[=(]\s*['"]?(?:off|false|no|0)\b/i;

export function stepsOf(migration: Migration, dialect: DialectName): MigrationSteps {
  const all = splitScript(migration.text, dialect, migration.file);
  // SQLite's lock is the transaction itself.
  const inTransaction = dialect === 'sqlite' || !NO_TRANSACTION.test(migration.text);
  const isControl = ({ sql }: ScriptStatement): boolean => inTransaction && controlsTransaction(sql, dialect);
  // Dumps wrap themselves in BEGIN and COMMIT, and the migration's own transaction does that job.
  const stray = all.find((statement) => isControl(statement) && /^(?:rollback|abort|prepare)\b/i.test(statement.sql));
  if (stray) {
    throw new VernalError(`${migration.file}:${stray.line} would undo the transaction that the migration runs in.`, {
      code: 'VERNAL_INVALID_MIGRATION',
      facts: { file: migration.file, line: stray.line },
      fix: 'remove the statement, or roll back to a savepoint.',
    });
  }
  return {
    migration,
    statements: all.filter((statement) => !isControl(statement)),
    inTransaction,
    suspendsForeignKeys: dialect === 'sqlite' && all.some(({ sql }) => FOREIGN_KEYS_OFF.test(sql)),
  };
}
