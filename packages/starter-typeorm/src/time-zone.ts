import { VernalError } from '@vernal/core';
import type { DataSource, EntityMetadata } from 'typeorm';

type Column = EntityMetadata['columns'][number];

const ZONELESS_TYPES = ['timestamp without time zone', 'timestamp', 'datetime'];

/** The database fills a timestamp in UTC, which is every connection's zone. TypeORM would read it in another, hours off. */
export function refuseShiftedTimes({ driver, entityMetadatas, options }: DataSource): void {
  if (options.type === 'better-sqlite3') return;
  const isMysql = options.type === 'mysql' || options.type === 'mariadb';
  const zone = isMysql ? (options.timezone ?? 'local') : 'local';
  if (zone === 'local' ? isProcessInUtc() : /^(?:Z|[+-]00:00)$/.test(zone)) return;
  const columns = entityMetadatas
    .flatMap((entity) => entity.columns)
    .filter((column) => isFilledByDatabase(column) && ZONELESS_TYPES.includes(driver.normalizeType(column)))
    .map(({ entityMetadata, propertyPath }) => `${entityMetadata.name}.${propertyPath}`);
  if (columns.length === 0) return;
  throw new VernalError(
    'TypeORM would misread times that the database writes in UTC, since it works in another zone.',
    {
      code: 'VERNAL_TYPEORM_TIME_ZONE',
      details: { Columns: columns },
      facts: { columns },
      fix: isMysql
        ? "run with TZ=UTC, or give createTypeOrmDataSource() the option timezone: 'Z'."
        : "run with TZ=UTC, or make these columns timestamptz, as in @CreateDateColumn({ type: 'timestamptz' }).",
    },
  );
}

function isFilledByDatabase(column: Column): boolean {
  const { isCreateDate, isUpdateDate, isDeleteDate, onUpdate } = column;
  return isCreateDate || isUpdateDate || isDeleteDate || onUpdate !== undefined || typeof column.default === 'function';
}

/** London is, but only in winter. */
function isProcessInUtc(): boolean {
  const year = new Date().getFullYear();
  return [0, 6].every((month) => new Date(year, month).getTimezoneOffset() === 0);
}
