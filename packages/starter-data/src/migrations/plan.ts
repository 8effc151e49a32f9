import { VernalError } from '@vernal/core';
import { type AppliedMigration, type History, isBaseline } from './history.js';
import { compareVersions, identityOf, type Migration } from './migration-files.js';

export interface Plan {
  readonly pending: readonly Migration[];
  /** Applied, and newer than any file, as when an older release starts during a rolling update. */
  readonly ahead: readonly AppliedMigration[];
}

export interface PlanRules {
  readonly outOfOrder: boolean;
  /** The last version to apply, or `latest`, or `current` for the last one applied. */
  readonly target: string;
}

type Versioned = AppliedMigration & { readonly version: string };

/** Compares the files with the history, and throws if they disagree. */
export function planMigrations(
  migrations: readonly Migration[],
  applied: readonly AppliedMigration[],
  history: History,
  { outOfOrder, target }: PlanRules,
): Plan {
  const failed = applied.find(({ success }) => !success);
  if (failed) throw unfinished(failed.script, history.removal(failed.rank));

  const versioned = applied
    .filter((record): record is Versioned => record.version !== undefined)
    .sort((a, b) => compareVersions(a.version, b.version));
  const [baseline, newest] = [versioned.findLast(isBaseline), versioned.at(-1)];
  const isAboveBaseline = (version: string): boolean => !baseline || compareVersions(version, baseline.version) > 0;
  const ahead = compareWithFiles(
    versioned.filter(({ version, checksum }) => checksum !== '' && isAboveBaseline(version)),
    migrations,
    history,
  );

  const checksums = new Map(applied.map((record) => [identityOf(record), record.checksum]));
  const last = target === 'current' ? newest?.version : target;
  const pending = migrations.filter((migration) => {
    const { version, checksum } = migration;
    // An older release must not put its own views and routines back over a newer one's.
    if (version === undefined) return checksums.get(identityOf(migration)) !== checksum && ahead.length === 0;
    const isWanted = last === 'latest' || (last !== undefined && compareVersions(version, last) <= 0);
    return isWanted && isAboveBaseline(version) && !checksums.has(identityOf(migration));
  });

  const [first] = pending;
  if (!outOfOrder && newest && first?.version !== undefined && compareVersions(first.version, newest.version) < 0) {
    throw new VernalError(`${first.file} has not been applied, and the later ${newest.script} has.`, {
      code: 'VERNAL_MIGRATION_OUT_OF_ORDER',
      facts: { file: first.file },
      fix: 'give it a version above the last one applied, or set spring.flyway.out-of-order to true.',
    });
  }
  return { pending, ahead };
}

/** Returns the records that are newer than any file. */
function compareWithFiles(
  records: readonly Versioned[],
  migrations: readonly Migration[],
  history: History,
): Versioned[] {
  const files = new Map(migrations.map((migration) => [identityOf(migration), migration]));
  const latestFile = migrations.findLast(({ version }) => version !== undefined)?.version;
  const ahead: Versioned[] = [];
  for (const record of records) {
    const migration = files.get(identityOf(record));
    if (migration && migration.checksum !== record.checksum)
      throw edited(migration.file, `${record.checksum}, in ${history.quotedName}`, migration.checksum);
    if (migration) continue;
    if (latestFile !== undefined && compareVersions(record.version, latestFile) < 0) throw missing(record, history);
    ahead.push(record);
  }
  return ahead;
}

export function edited(file: string, appliedChecksum: string, checksum: string): VernalError {
  return new VernalError(`${file} has changed since it was applied.`, {
    code: 'VERNAL_MIGRATION_CHANGED',
    details: { Applied: `checksum ${appliedChecksum}`, Now: `checksum ${checksum}` },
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

export function unfinished(script: string, removal: string): VernalError {
  return new VernalError(`${script} stopped part-way in an earlier start, and could not be rolled back.`, {
    code: 'VERNAL_MIGRATION_UNFINISHED',
    facts: { script },
    fix: `undo by hand what it did, correct the file, and run: ${removal}`,
  });
}
