import { createRequire } from 'node:module';
import { VernalError } from '@vernal/core';
import type { DialectName } from '../sql/dialect.js';

const DRIVERS = { sqlite: 'better-sqlite3', postgresql: 'pg', mysql: 'mysql2' } as const;
// Later releases of better-sqlite3 do not run on Node 20.
const INSTALLS = { ...DRIVERS, sqlite: 'better-sqlite3@12' } as const;

export const NO_DRIVER = `no database driver is installed: run "npm install ${INSTALLS.sqlite}", or pg, or mysql2`;

const require = createRequire(import.meta.url);

/** The fault, if the driver for a kind of database is not installed. It loads nothing. */
export function missingDriver(dialect: DialectName, unsetKey?: string): VernalError | undefined {
  const driver = DRIVERS[dialect];
  if (isInstalled(driver)) return undefined;
  const subject = unsetKey ? `${unsetKey} is not set, and a database in memory` : `A ${dialect} data source`;
  return new VernalError(`${subject} needs the package ${driver}, which is not installed.`, {
    code: 'VERNAL_MISSING_DRIVER',
    facts: { driver },
    fix: `run "npm install ${INSTALLS[dialect]}"${unsetKey ? `, or set ${unsetKey}` : ''}.`,
  });
}

export function hasAnyDriver(): boolean {
  return Object.values(DRIVERS).some(isInstalled);
}

export function loadDriver(dialect: DialectName): unknown {
  const fault = missingDriver(dialect);
  if (fault) throw fault;
  return require(DRIVERS[dialect]);
}

function isInstalled(driver: string): boolean {
  try {
    require.resolve(driver);
    return true;
  } catch {
    return false;
  }
}
