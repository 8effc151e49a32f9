// Here because this package's tests have both the data starter and the web starter.
import { ImportAutoConfiguration } from '@vernal/boot';
import { Configuration } from '@vernal/core';
import { CrudRepository, DataSourceAutoConfiguration, DuplicateKeyError } from '@vernal/starter-data';
import { ExceptionHandler, GetMapping, ResponseStatus, RestController } from '@vernal/starter-web';
import { Kysely, sql } from 'kysely';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { start } from './application.js';

@Configuration()
@ImportAutoConfiguration(DataSourceAutoConfiguration)
class WithData {}

const schema = z.object({ id: z.string(), version: z.int() });
class Members extends CrudRepository({ table: 'members', schema, version: 'version' }) {}

@RestController('/unhandled')
class Unhandled {
  constructor(
    private readonly db: Kysely<unknown>,
    private readonly members: Members,
  ) {}

  @GetMapping('/query') query() {
    return sql`insert into members values ('ann', 0)`.execute(this.db);
  }

  @GetMapping('/repository') repository() {
    return this.members.insert({ id: 'ann' });
  }

  @GetMapping('/stale') stale() {
    return this.members.save({ id: 'ann', version: 7 });
  }
}

@RestController('/handled')
class Handled {
  constructor(private readonly db: Kysely<unknown>) {}

  @GetMapping() query() {
    return sql`insert into members values ('ann', 0)`.execute(this.db);
  }

  @ExceptionHandler(DuplicateKeyError) @ResponseStatus(422) taken() {
    return { taken: true };
  }
}

it('answers a duplicate key or a lost optimistic lock with 409, unless a handler takes it', async () => {
  const { context, get } = await start([WithData, Members, Unhandled, Handled]);
  await sql`create table members (id text primary key, version integer)`.execute(context.getBean(Kysely));
  await context.getBean(Members).insert({ id: 'ann' });
  for (const path of ['query', 'repository', 'stale']) {
    const [status, problem] = await get(`/unhandled/${path}`);
    expect([status, JSON.stringify(problem)]).toEqual([409, expect.not.stringMatching(/members|\bann\b/)]);
  }
  expect(await get('/handled')).toEqual([422, { taken: true }]);
});
