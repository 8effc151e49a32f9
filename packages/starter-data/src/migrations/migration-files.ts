import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { basename, join, sep } from 'node:path';
import { readText, VernalError } from '@vernal/core';
import type { Placeholders } from './placeholders.js';

export interface MigrationFile {
  /** Dotted numbers with no leading zeros. Undefined for a repeatable migration. */
  readonly version: string | undefined;
  readonly description: string;
  /** The file's name. */
  readonly script: string;
  readonly file: string;
}

export interface Migration extends MigrationFile {
  /** As in the file. */
  readonly text: string;
  /** What the checksum covers. A repeatable migration has its placeholders filled, so a new value runs it again. */
  readonly checkedText: string;
  readonly checksum: string;
}

const NAME = /^(?:V(\d+(?:[._]\d+)*)(?:__(.*))?|R__(.+))\.sql$/i;

/** The migrations in the folders and below, in the order to run them: by version, and then the repeatable ones. */
export function findMigrations(folders: readonly string[], excludedFolders: readonly string[] = []): MigrationFile[] {
  const files = folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      // Hidden files are editors' leftovers, and hidden folders are how Kubernetes mounts each file a second time.
      .filter((path) => /\.sql$/i.test(path) && !/(?:^|[\\/])\./.test(path))
      .map((path) => join(folder, path))
      .filter((file) => !excludedFolders.some((excluded) => file.startsWith(join(excluded, sep)))),
  );
  const migrations = [...new Set(files)].map(parseName).sort(compareMigrations);
  migrations.forEach((migration, index) => {
    const previous = migrations[index - 1];
    if (!previous || compareMigrations(previous, migration) !== 0) return;
    throw new VernalError(`Two migrations have the same ${migration.version === undefined ? 'name' : 'version'}.`, {
      code: 'VERNAL_INVALID_MIGRATION',
      details: { File: [previous.file, migration.file] },
      fix: 'rename the one that has not been applied anywhere.',
    });
  });
  return migrations;
}

/** Whether a file directly in the folder is named as a migration. A folder that cannot be read has none. */
export function holdsMigrations(folder: string): boolean {
  try {
    return readdirSync(folder).some((name) => NAME.test(name));
  } catch {
    return false;
  }
}

export function readMigration(migration: MigrationFile, placeholders?: Placeholders): Migration {
  const text = readText(migration.file);
  const checkedText = placeholders && migration.version === undefined ? placeholders.fillKnown(text) : text;
  // Editors add and remove the last line break, which changes nothing that runs.
  const checksum = createHash('sha256').update(checkedText.trimEnd()).digest('hex');
  return { ...migration, text, checkedText, checksum };
}

/** Is the same for a migration and its records. As in comparing, 1.0 is 1. */
export function identityOf({ version, description }: Pick<MigrationFile, 'version' | 'description'>): string {
  return version === undefined ? `R__${description}` : `V${version.replace(/(?:\.0)+$/, '')}`;
}

export function normalizeVersion(written: string): string {
  return written.split(/[._]/).map(BigInt).join('.');
}

export function compareVersions(a: string, b: string): number {
  const [left, right] = [a.split('.'), b.split('.')];
  for (let index = 0; index < Math.max(left.length, right.length); index++) {
    const difference = BigInt(left[index] ?? 0) - BigInt(right[index] ?? 0);
    if (difference !== 0n) return difference < 0n ? -1 : 1;
  }
  return 0;
}

function compareMigrations(a: MigrationFile, b: MigrationFile): number {
  if (a.version !== undefined && b.version !== undefined) return compareVersions(a.version, b.version);
  if (a.version !== b.version) return a.version === undefined ? 1 : -1;
  return Number(a.description > b.description) - Number(a.description < b.description);
}

function parseName(file: string): MigrationFile {
  const script = basename(file);
  const [matched, version, description, repeatable] = NAME.exec(script) ?? [];
  if (!matched) {
    throw new VernalError(`${file} is not named as a migration, so it would never run.`, {
      code: 'VERNAL_INVALID_MIGRATION',
      facts: { file },
      fix: 'name it like V1__create_notes.sql, with two underscores, or move it out of the folder.',
    });
  }
  return {
    version: version && normalizeVersion(version),
    description: (description ?? repeatable ?? '').replaceAll('_', ' '),
    script,
    file,
  };
}
