import { describe, expect, it } from 'vitest';
import type { TestDatabase } from '../../../../test/support/databases.js';
import type { Files } from '../support/context.js';
import { CREATE, inFolder, insert, open } from './support.js';

const MANIFEST = { 'spring.factories': { Migrations: ['./db/migration/{vendor}'] } };

/** The files of an application that depends on `audit`, which depends on `ledger`. */
export function installed(vendor: string, ledger: Files, audit: Files = { 'README.md': '' }): Files {
  return {
    'package.json': JSON.stringify({ name: 'app', dependencies: { audit: '*' } }),
    'node_modules/audit/package.json': JSON.stringify({ name: 'audit', dependencies: { ledger: '*' }, ...MANIFEST }),
    'node_modules/ledger/package.json': JSON.stringify({ name: 'ledger', ...MANIFEST }),
    ...inFolder(audit, `node_modules/audit/db/migration/${vendor}`),
    ...inFolder(ledger, `node_modules/ledger/db/migration/${vendor}`),
  };
}

export function starters(database: TestDatabase): void {
  const { dialect } = database;

  describe("a starter's migrations", () => {
    it("run once, after its dependencies' and before the application's, and are recorded apart", async () => {
      const { run, names, history, query } = await open(database);
      const packages = installed(dialect, { 'V1__a.sql': CREATE }, { 'V1__a.sql': insert('${x}'), 'V2__b.sql': '' });
      const properties = { 'spring.flyway.placeholders.x': 'app', 'spring.flyway.target': '1' };
      await Promise.all([1, 2].map(() => run({ 'V1__a.sql': insert('${x}') }, properties, packages)));
      expect(await names()).toEqual(['${x}', 'app']);
      expect(await history()).toMatchObject([{ installed_rank: 1, version: '1' }]);
      expect(await query('select starter, version from vernal_starter_history order by 1, 2')).toEqual([
        { starter: 'audit', version: '1' },
        { starter: 'audit', version: '2' },
        { starter: 'ledger', version: '1' },
      ]);
    });

    it("do not make the database look used when the application's first migration comes later", async () => {
      const { run, names } = await open(database);
      const packages = installed(dialect, { 'V1__a.sql': CREATE });
      await run({}, {}, packages);
      await run({ 'V1__a.sql': insert('a') }, { 'spring.flyway.baseline-on-migrate': 'true' }, packages);
      expect(await names()).toEqual(['a']);
    });

    it("wait while the application's are refused, and run on a used database otherwise", async () => {
      const { run, query, tables } = await open(database);
      const packages = installed(dialect, { 'V1__a.sql': CREATE });
      await query('create table old (a int)');
      await expect(run({ 'V1__a.sql': '' }, {}, packages)).rejects.toThrow('has tables and no migration history');
      expect(await tables()).toEqual(['old']);
      await run({}, {}, packages);
      expect(await tables()).toEqual(['entries', 'old', 'vernal_starter_history']);
    });

    it("run once in the starter's own package", async () => {
      const { run, tables } = await open(database);
      const own = { 'package.json': JSON.stringify({ name: 'ledger', ...MANIFEST }) };
      await run({ 'sqlite/V1__a.sql': CREATE, 'postgresql/V1__a.sql': CREATE, 'mysql/V1__a.sql': CREATE }, {}, own);
      expect(await tables()).toEqual(['entries', 'vernal_starter_history']);
    });
  });
}
