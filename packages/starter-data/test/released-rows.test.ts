import { readFileSync } from 'node:fs';
import { CrudRepository } from '@vernal/starter-data';
import { sql } from 'kysely';
import { expect, it } from 'vitest';
import { Released, RELEASED_ROWS } from './fixtures/released-rows.js';
import { openDataSource } from './support/ledger.js';

// SQLite is the database on which the form of a stored value is Vernal's choice.
it('reads, finds and saves unchanged the rows that release 0.1.0 wrote', async () => {
  const db = openDataSource({}).getKysely();
  const script = readFileSync(new URL('fixtures/released-rows.sql', import.meta.url), 'utf8');
  for (const statement of script.trim().split(';\n')) await sql.raw(statement).execute(db);
  const names = Object.keys(Released.shape).filter((name) => !['event', 'tags', 'data'].includes(name));
  const finders = names.map((name) => `findBy${name[0]!.toUpperCase()}${name.slice(1)}`);
  class Rows extends CrudRepository({ table: 'released', schema: Released, finders: finders as [] }) {}
  const repository = new Rows(db);
  const dump = () => sql`select +at, +day, +epoch, +stamp, +price, +cost, +event, +data from released`.execute(db);
  const before = await dump();

  const rows = await repository.findAll();
  expect(rows).toEqual([RELEASED_ROWS[0], { ...RELEASED_ROWS[1], stamp: '2031-02-01T00:00:00.000Z' }]);
  for (const row of [...rows, ...RELEASED_ROWS]) {
    for (const [index, name] of names.entries()) {
      const found = await Reflect.get(repository, finders[index]!).call(repository, Reflect.get(row, name));
      expect([name, found]).toMatchObject([name, [{ id: row.id }]]);
    }
  }
  await repository.saveAll(structuredClone(rows).map((row) => ({ ...row, flag: !row.flag })));
  expect(await dump()).toEqual(before);
});
