import { type Logger, readText, VernalError } from '@vernal/core';
import type { DataSource } from '../source/data-source.js';
import { failureDetails } from '../sql/script-errors.js';
import { splitScript } from '../sql/split-script.js';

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
  const connection = await dataSource.transactions.source.acquire();
  try {
    for (const { file, statements } of scripts) {
      for (const statement of statements) {
        await connection.execute(statement.sql).catch((cause: unknown) => {
          const failure = new VernalError('A statement of a SQL script failed.', {
            code: 'VERNAL_SQL_SCRIPT_FAILED',
            details: failureDetails(file, statement, cause),
            facts: { file, line: statement.line },
            fix: 'mend it. The script runs at every start, so it must suit a database that it has run on before.',
            cause,
          });
          if (!continueOnError) throw failure;
          logger.warn(failure.message);
        });
      }
      logger.info(`Ran the SQL script ${file}`);
    }
  } finally {
    connection.discard();
  }
}
