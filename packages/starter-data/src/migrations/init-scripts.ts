import { type Logger, readText, VernalError } from '@vernal/core';
import type { DataSource } from '../source/data-source.js';
import { failureDetails } from '../sql/script-errors.js';
import { type ScriptStatement, splitScript } from '../sql/split-script.js';
import { saveSessionState } from './session-state.js';
import { findSessionChange, requireOwnSession, withSession } from './session.js';

export interface InitSettings {
  readonly separator: string;
  readonly continueOnError: boolean;
}

/** Runs `schema.sql`, `data.sql` and the like. Unlike migrations they run at every start, one statement at a time. */
export async function runInitScripts(
  dataSource: DataSource,
  files: readonly string[],
  { separator, continueOnError }: InitSettings,
  logger: Logger,
): Promise<void> {
  const scripts = files.map((file) => ({
    file,
    statements: splitScript(readText(file), dataSource.dialect, file, separator),
  }));
  for (const { file, statements } of scripts) {
    const change = findSessionChange(statements);
    const fix = 'remove the statement, or make the script a migration, which runs in a transaction.';
    if (change) await requireOwnSession(dataSource, `${file}:${change.line}`, fix);
  }
  for (const { file, statements } of scripts) {
    await withSession(dataSource, async ({ connection, dialect }) => {
      const state = await saveSessionState(connection, dialect);
      try {
        for (const statement of statements) {
          await connection.execute(statement.sql).catch((cause: unknown) => {
            const failure = statementFailed(file, statement, cause);
            if (!continueOnError) throw failure;
            logger.warn(failure.message);
          });
        }
      } finally {
        // This fails only where the connection is lost, and its state with it.
        await state.rollBack().catch(() => {});
      }
    });
    logger.info(`Ran the SQL script ${file}`);
  }
}

function statementFailed(file: string, statement: ScriptStatement, cause: unknown): VernalError {
  return new VernalError('A statement of a SQL script failed.', {
    code: 'VERNAL_SQL_SCRIPT_FAILED',
    details: failureDetails(file, statement, cause),
    facts: { file, line: statement.line },
    fix: 'correct it. The script runs at every start, so it must suit a database that it has run on before.',
    cause,
  });
}
