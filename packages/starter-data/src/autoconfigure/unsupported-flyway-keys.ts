import { ConditionalOnProperty, UnsupportedProperties } from '@vernal/boot';
import { Component, Role } from '@vernal/core';

const keys = (...names: string[]): string[] => names.map((name) => `spring.flyway.${name}`);
const NAMING = 'remove it, and name the files like V1__create_notes.sql and R__views.sql.';
const PLACEHOLDERS = 'remove it, and write placeholders as ${name}.';

/** Flyway's keys that decide what is run, or where. To ignore one would run something that was meant not to. */
@Component('vernal.unsupportedFlywayKeys')
@Role('infrastructure')
@ConditionalOnProperty({ name: 'spring.flyway.enabled', matchIfMissing: true })
@UnsupportedProperties(
  { key: keys('sql-migration-prefix'), harmless: ['V'], fix: NAMING },
  { key: keys('repeatable-sql-migration-prefix'), harmless: ['R'], fix: NAMING },
  { key: keys('sql-migration-separator'), harmless: ['__'], fix: NAMING },
  { key: keys('sql-migration-suffixes'), harmless: ['.sql'], fix: NAMING },
  { key: keys('placeholder-prefix'), harmless: ['${'], fix: PLACEHOLDERS },
  { key: keys('placeholder-suffix'), harmless: ['}'], fix: PLACEHOLDERS },
  { key: keys('encoding'), harmless: ['UTF-8', 'UTF-16'], fix: 'remove it, and save the files as UTF-8.' },
  {
    key: keys('skip-executing-migrations', 'skip-default-resolvers'),
    harmless: [false],
    fix: 'remove it. To record migrations without running them, use spring.flyway.baseline-on-migrate.',
  },
  { key: keys('cherry-pick'), fix: 'remove it. To stop at a version, set spring.flyway.target.' },
  { key: keys('dry-run-output'), fix: 'remove it. To run nothing, set spring.flyway.enabled to false.' },
  { key: keys('init-sqls', 'init-sql'), fix: 'put those statements at the top of each script that needs them.' },
  { key: keys('group'), harmless: [false], fix: 'remove it, and put what must commit together in one file.' },
  {
    key: keys('execute-in-transaction'),
    harmless: [true],
    fix: 'remove it, and write the line "-- vernal:no-transaction" in each script that needs it.',
  },
  { key: keys('jdbc-properties'), fix: 'write them as parameters of spring.flyway.url.' },
  { key: keys('callback-locations', 'callbacks'), fix: 'remove it, and make each callback a repeatable migration.' },
  { key: keys('clean-on-validation-error'), harmless: [false], fix: 'remove it. Vernal never empties a database.' },
  { key: keys('tablespace', 'error-overrides', 'resolvers'), fix: 'remove it.' },
)
export class UnsupportedFlywayKeys {}
