import { VernalError } from '@vernal/core';
import type { AppliedMigration, History } from './history.js';
import { compareVersions, type Migration } from './migration-files.js';

export interface Plan {
  readonly pending: readonly Migration[];
  /** Applied, and newer than any file, as when an older release starts during a rolling update. */
  readonly ahead: readonly AppliedMigration[];
}

/** Compares the files with the history, and throws if they disagree. */
export function planMigrations(
  migrations: readonly Migration[],
  applied: readonly AppliedMigration[],
  history: History,
  outOfOrder: boolean,
): Plan {
  const latestFile = migrations.findLast(({ version }) => version !== undefined)?.version;
  const ahead: AppliedMigration[] = [];
  for (const record of applied) {
    if (!record.success) throw unfinished(record, history);
    if (record.version === undefined) continue;
    const migration = migrations.find((each) => isRecordOf(record, each));
    if (migration && migration.checksum !== record.checksum) throw edited(migration, record);
    if (migration) continue;
    if (latestFile !== undefined && compareVersions(record.version, latestFile) < 0) throw missing(record, history);
    ahead.push(record);
  }
  // An older release must not put its own views and routines back over a newer one's.
  const pending = migrations.filter(
    (each) => isPending(each, applied) && (each.version !== undefined || ahead.length === 0),
  );
  for (const { version, file } of outOfOrder ? [] : pending) {
    const later = version && applied.find((record) => record.version && compareVersions(record.version, version) > 0);
    if (!later) continue;
    throw new VernalError(`${file} has not been applied, and the later ${later.script} has.`, {
      code: 'VERNAL_MIGRATION_OUT_OF_ORDER',
      facts: { file },
      fix: 'give it a version above the last one applied, or set spring.flyway.out-of-order to true.',
    });
  }
  return { pending, ahead };
}

export function isPending(migration: Migration, applied: readonly AppliedMigration[]): boolean {
  return applied.findLast((record) => isRecordOf(record, migration))?.checksum !== migration.checksum;
}

function isRecordOf(record: AppliedMigration, { version, description }: Migration): boolean {
  if (version === undefined) return record.version === undefined && record.description === description;
  return record.version !== undefined && compareVersions(record.version, version) === 0;
}

function edited({ file, checksum }: Migration, record: AppliedMigration): VernalError {
  return new VernalError(`${file} has changed since it was applied.`, {
    code: 'VERNAL_MIGRATION_CHANGED',
    details: { Applied: `checksum ${record.checksum}`, Now: `checksum ${checksum}` },
    facts: { file },
    fix: 'put the file back as it was, and make the change in a new migration.',
  });
}

function missing({ script, rank }: AppliedMigration, history: History): VernalError {
  return new VernalError(`${script} was applied to this database, and its file is gone.`, {
    code: 'VERNAL_MIGRATION_MISSING',
    facts: { script },
    fix: `put the file back. If it was removed on purpose, run: ${history.removal(rank)}`,
  });
}

function unfinished({ script, rank }: AppliedMigration, history: History): VernalError {
  return new VernalError(`${script} stopped part-way in an earlier start, and could not be rolled back.`, {
    code: 'VERNAL_MIGRATION_UNFINISHED',
    facts: { script },
    fix: `undo by hand what it did, mend the file, and run: ${history.removal(rank)}`,
  });
}
