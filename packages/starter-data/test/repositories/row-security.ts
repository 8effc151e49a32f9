import { readFileSync } from 'node:fs';
import { Service } from '@vernal/core';
import { DataSource, Transactional } from '@vernal/starter-data';
import { Kysely } from 'kysely';
import { expect, it } from 'vitest';
import type { TestDatabase } from '../../../../test/support/databases.js';
import { RowSecurity } from '../fixtures/row-security/row-security.js';
import { Tenant } from '../fixtures/row-security/tenant.js';
import { start } from '../support/context.js';
import { openWith, type Tables } from './support.js';

const read = (path: string) => readFileSync(new URL(path, import.meta.url), 'utf8');

@Service()
class Work {
  @Transactional()
  async run<T>(work: () => Promise<T>): Promise<T> {
    return work();
  }
}

export function describeRowSecurity(database: TestDatabase): void {
  it.runIf(database.dialect === 'postgresql')("confines plain queries by the manual's row-level security", async () => {
    const policy = read('../fixtures/row-security/policy.sql');
    const manual = read('../../../../docs/multi-tenancy.md');
    expect(manual).toContain(policy);
    expect(manual).toContain(read('../fixtures/row-security/row-security.ts'));
    const { url } = await openWith(database, [
      'create table orders (tenant_id text not null, item text not null)',
      "insert into orders values ('a', 'apple'), ('b', 'bread'), ('', 'stray')",
      "create role shop login password 'shop'",
      'alter table orders owner to shop',
      ...policy.trim().split('\n'),
    ]);
    const properties = {
      'spring.datasource.username': 'shop',
      'spring.datasource.password': 'shop',
      'spring.datasource.pool.max-size': '2',
    };
    const context = await start({ url, properties, classes: [RowSecurity, Work] });
    const [db, work] = [context.getBean(Kysely) as Kysely<Tables>, context.getBean(Work)];
    const as = <T>(tenant: string, call: () => Promise<T>) => Tenant.run(tenant, () => work.run(call));
    const items = async () => (await db.selectFrom('orders').select('item').execute()).map(({ item }) => item).join();

    const tenants = Array.from({ length: 20 }, (_, index) => 'ab'[index % 2]!);
    expect(await Promise.all(tenants.map((tenant) => as(tenant, items)))).toEqual(
      tenants.map((tenant) => (tenant === 'a' ? 'apple' : 'bread')),
    );
    expect(await Tenant.run('a', items)).toBe('');
    await expect(work.run(items)).rejects.toMatchObject({ code: 'VERNAL_NO_CONTEXT_VALUE' });
    await expect(as('a', () => as('b', items))).rejects.toThrow('serves one tenant');
    for (const write of [
      db.insertInto('orders').values({ tenant_id: 'b', item: 'x' }),
      db.updateTable('orders').set({ tenant_id: 'b' }),
    ])
      await expect(as('a', () => write.execute())).rejects.toThrow('row-level security');

    const sandbox = DataSource.of(db).openSandbox();
    expect([await as('a', items), await items(), await as('b', items)]).toEqual(['apple', '', 'bread']);
    await sandbox.rollback();

    await as('a', () => db.deleteFrom('orders').execute());
    expect([await as('a', items), await as('b', items)]).toEqual(['', 'bread']);
  });
}
