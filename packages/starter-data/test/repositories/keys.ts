import { CrudRepository, DuplicateKeyError } from '@vernal/starter-data';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import type { TestDatabase } from '../../../../test/support/databases.js';
import { openWith, scrolled, Tenant } from './support.js';

const Line = z.object({ tenantId: z.string(), orderId: z.int(), position: z.int(), item: z.string() });
const id = ['tenantId', 'orderId', 'position'] as const;
class Lines extends CrudRepository({ table: 'order_lines', schema: Line, id }) {}
class ScopedLines extends CrudRepository({ table: 'order_lines', schema: Line, id, scope: { tenantId: Tenant } }) {}

const TABLE = `create table order_lines (tenant_id varchar(9), order_id integer, position integer, item varchar(9) not null,
  primary key (tenant_id, order_id, position))`;

export function describeKeys(database: TestDatabase): void {
  describe('a key of several columns', () => {
    const line = (orderId: number, position: number, item = 'old') => ({ tenantId: 'a', orderId, position, item });

    it('tells rows apart by all of them', async () => {
      const lines = new Lines((await openWith(database, [TABLE])).db);
      await lines.insertAll([line(2, 1), line(1, 2), line(1, 1), line(2, 2)]);
      const changed = [line(2, 1, 'b'), line(1, 2, 'a'), line(3, 1, 'c')];
      expect(await lines.saveAll(changed)).toEqual(changed);
      expect(await lines.update(line(1, 1), { item: 'one' })).toEqual(line(1, 1, 'one'));
      expect(await lines.findById(line(2, 2))).toEqual(line(2, 2));
      expect((await scrolled(lines, { size: 2 })).map(({ item }) => item)).toEqual(['one', 'a', 'b', 'old', 'c']);
      await expect(lines.insert(line(1, 1))).rejects.toThrow(DuplicateKeyError);
      for (const wrong of [1, { tenantId: 'a', orderId: 1 }])
        await expect(lines.deleteById(wrong as never)).rejects.toMatchObject({ code: 'VERNAL_INVALID_QUERY_ARGUMENT' });
      await expect(lines.save({ tenantId: 'a', orderId: 1, item: 'x' } as never)).rejects.toThrow('invalid position');

      await lines.delete(line(1, 1));
      const many = Array.from({ length: 1200 }, (_, orderId) => line(orderId, 1));
      expect([await lines.deleteAllById(many), await lines.count()]).toEqual([2, 2]);
    });

    it('finds and saves many rows whose keys have no part in common', async () => {
      const { db } = await openWith(database, [
        'create table ticks (site LOOSE, taken INSTANT, n bigint, item text, primary key (site, taken, n))',
      ]);
      const schema = z.object({ site: z.string(), taken: z.date(), n: z.bigint(), item: z.string() });
      class Ticks extends CrudRepository({ table: 'ticks', schema, id: ['site', 'taken', 'n'] }) {}
      const ticks = new Ticks(db);
      const rows = Array.from({ length: 30 }, (_, i) => ({
        site: `s${i + 10}`,
        taken: new Date(i),
        n: 2n ** 62n,
        item: 'a',
      }));
      const changed = rows.map((row) => ({ ...row, item: row.site }));
      expect([await ticks.saveAll(rows), await ticks.saveAll(changed)]).toEqual([rows, changed]);
      expect(await ticks.findAllById(rows.map((row, i) => ({ ...row, n: row.n + BigInt(i) })))).toEqual([changed[0]]);
    });

    it('takes its part of the scope from the scope', async () => {
      const lines = new ScopedLines((await openWith(database, [TABLE])).db);
      const key = { orderId: 1, position: 1 };
      for (const item of ['a', 'b']) await Tenant.run(item, () => lines.save({ ...key, item }));
      await Tenant.run('b', async () => {
        expect(await lines.findById(key)).toEqual({ ...key, tenantId: 'b', item: 'b' });
        expect(await lines.findById({ ...key, tenantId: 'a' })).toBeUndefined();
        expect(await lines.deleteById(key)).toBe(true);
      });
      expect(await lines.unscoped().findAll()).toEqual([line(1, 1, 'a')]);
    });

    it.runIf(database.dialect !== 'sqlite')('may have a part that the database fills in', async () => {
      const { db } = await openWith(database, ['create table visits (site integer, n COUNTER, primary key (n, site))']);
      const schema = z.object({ site: z.int(), n: z.int() });
      class Visits extends CrudRepository({ table: 'visits', schema, id: ['site', 'n'], generated: ['n'] }) {}
      expect(await new Visits(db).saveAll([{ site: 9 }, { site: 8 }])).toEqual([
        { site: 9, n: 1 },
        { site: 8, n: 2 },
      ]);
    });
  });
}
