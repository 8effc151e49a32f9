import { CrudRepository, type Filter } from '@vernal/starter-data';
import { expect, it } from 'vitest';
import { z } from 'zod';
import type { TestDatabase } from '../../../../test/support/databases.js';
import { openWith } from './support.js';

const Book = z.object({ id: z.int(), title: z.string(), stars: z.int().nullable(), lent: z.boolean() });
class Books extends CrudRepository({ table: 'books', schema: Book }) {}

export function describeFilters(database: TestDatabase): void {
  it('puts filters together at run time', async () => {
    const { db } = await openWith(database, [
      'create table books (id COUNTER primary key, title varchar(20) not null, stars integer, lent boolean not null)',
    ]);
    const books = new Books(db);
    await books.insertAll([
      { title: 'Emma', stars: 4, lent: true },
      { title: '50% off', stars: null, lent: false },
      { title: 'Dilemma', stars: 2, lent: false },
    ]);
    const cases: [Filter<z.infer<typeof Book>>, number[]][] = [
      [{ titleContainingIgnoreCase: 'EMMA', lent: undefined }, [1, 3]],
      [{ titleContaining: '%' }, [2]],
      [{ stars: null }, [2]],
      [{ starsIsNull: false, lentFalse: true }, [3]],
      [{ starsBetween: [3, 5], idIn: [1, 2] }, [1]],
      [{ idIn: [] }, []],
      [{ title: undefined }, [1, 2, 3]],
      [
        [{ lent: true }, { stars: 2 }, { title: undefined }],
        [1, 3],
      ],
      [[{ title: undefined }], [1, 2, 3]],
      [[], []],
    ];
    for (const [filter, ids] of cases)
      expect(
        (await books.wherePresent(filter).findAll()).map(({ id }) => id),
        `with ${JSON.stringify(filter)}`,
      ).toEqual(ids);

    const here = books.where({ lent: false });
    expect(await here.findAll({ size: 1, sort: 'stars,desc' })).toMatchObject({ content: [{ id: 3 }], totalPages: 2 });
    expect(await here.where([{ id: 1 }, { id: 2 }]).findOne()).toMatchObject({ id: 2 });
    await expect(here.findOne()).rejects.toMatchObject({ code: 'VERNAL_INCORRECT_RESULT_SIZE' });
    expect([await here.count(), await here.where({ id: 1 }).exists()]).toEqual([2, false]);

    const wrong = [
      { title: undefined },
      { title: { not: null } },
      { title: 0 },
      { starsNull: 'no' },
      undefined,
      Promise.resolve({}),
    ];
    for (const filter of [...wrong, { starsBetween: 1 }, { starsContaining: '1' }])
      await expect(books.where(filter as never).delete()).rejects.toMatchObject({
        code: 'VERNAL_INVALID_QUERY_ARGUMENT',
      });
    for (const open of [books.wherePresent({ title: undefined }), books.where({}), books.where([{}, { id: 1 }])])
      for (const method of ['delete', 'purge'] as const) await expect(open[method]()).rejects.toThrow('no condition');
    await expect(books.wherePresent({ titel: undefined } as never).count()).rejects.toThrow('did you mean title?');
    expect([await here.delete(), await books.count()]).toEqual([2, 1]);
  });
}
