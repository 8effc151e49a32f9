// The four rules of docs/values.md, for every type of column, by every schema, through every kind of query.
import { Configuration } from '@vernal/core';
import { CrudRepository, MapperScan } from '@vernal/starter-data';
import fc from 'fast-check';
import { Kysely, sql } from 'kysely';
import { afterEach, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { describeDatabases, type TestDatabase } from '../../../test/support/databases.js';
import { isPgBouncerInstalled, throughPgBouncer } from '../../../test/support/pgbouncer.js';
import { CellMapper } from './fixtures/cells/cell-mapper.js';
import { type ColumnCase, COLUMNS, POSTGRES_TYPES } from './fixtures/column-types.js';
import { start } from './support/context.js';
import { openDataSource } from './support/ledger.js';

type Db = Kysely<{ cells: { id: number; note: number; v: unknown } }>;
type Cell = { id: number; note: number; v?: unknown };

const SEED = 20_300_131;
const timeout = 240_000;

@Configuration()
@MapperScan('./fixtures/cells')
class Cells {}

/** The first answer that any database gave to each question. */
const answers = new Map<string, unknown>();

afterEach(() => vi.unstubAllEnvs());

describeDatabases((database) => {
  it('the rules hold', { timeout }, async () => {
    expect(await breachesOn(database, await database.createDatabase(), { generates: true })).toEqual([]);
  });

  it("the rules hold whatever the process's zone and the server's settings", { timeout }, async () => {
    vi.stubEnv('TZ', 'Pacific/Chatham');
    expect(await breachesOn(database, await withOddSettings(database), { generates: false })).toEqual([]);
  });

  it.runIf(database.dialect === 'postgresql' && isPgBouncerInstalled)(
    'the rules hold behind PgBouncer',
    { timeout },
    async () => {
      vi.stubEnv('TZ', 'America/St_Johns');
      // Each transaction then begins in a session that has forgotten every setting.
      const forgetful = ['server_reset_query = reset all', 'server_reset_query_always = 1'];
      const url = await throughPgBouncer(await withOddSettings(database), forgetful);
      expect(await breachesOn(database, url, { generates: false })).toEqual([]);
    },
  );
});

async function withOddSettings({ name, dialect, createDatabase }: TestDatabase): Promise<string> {
  const url = await createDatabase();
  const statements = {
    sqlite: [],
    postgresql: [
      "timezone = 'Asia/Kathmandu'",
      "datestyle = 'SQL, DMY'",
      "intervalstyle = 'sql_standard'",
      'extra_float_digits = -3',
      "bytea_output = 'escape'",
      'array_nulls = off',
      "client_encoding = 'LATIN1'",
      'standard_conforming_strings = off',
    ].map((setting) => `alter database ${url.split('/').at(-1)} set ${setting}`),
    mysql: [
      "time_zone = '+05:45'",
      `sql_mode = 'ANSI,NO_BACKSLASH_ESCAPES,PAD_CHAR_TO_FULL_LENGTH,${name === 'MariaDB' ? 'EMPTY_STRING_IS_NULL,TIME_ROUND' : 'TIME_TRUNCATE'}_FRACTIONAL'`,
      "character_set_server = 'latin1'",
      'sql_select_limit = 2',
      "completion_type = 'RELEASE'",
      "lc_messages = 'de_DE'",
    ].map((setting) => `set global ${setting}`),
  }[dialect];
  const db = openDataSource({ url }).getKysely();
  for (const statement of statements) await sql.raw(statement).execute(db);
  return url;
}

/** Unless it `generates` values for every schema, it tries only each column's first two, on what is stored. */
async function breachesOn(
  database: TestDatabase,
  url: string,
  { generates }: { generates: boolean },
): Promise<string[]> {
  const context = await start({ url, classes: [Cells] });
  const db = context.getBean(Kysely) as Db;
  if (database.dialect === 'postgresql') for (const type of POSTGRES_TYPES) await sql.raw(type).execute(db);
  const failures: string[] = [];
  for (const [index, column] of COLUMNS.entries()) {
    const type = typeof column.type === 'string' ? column.type : column.type[database.dialect];
    if (!type || (column.only && column.only !== database.name)) continue;
    const attempt = (what: string, check: () => Promise<void>) =>
      check().catch((error: Error) => failures.push(`${type}, ${what}: ${describeFailure(error)}`));
    await sql`drop table if exists cells`.execute(db);
    await sql`create table cells (id integer primary key, note integer not null, v ${sql.raw(type)})`.execute(db);
    const table = new CellTable(db, database.dialect, column);
    await attempt('plain queries', () => checkPlainQueries(table, context.getBean(CellMapper)));
    for (const [position, [schema, values]] of column.schemas.slice(0, generates ? undefined : 2).entries()) {
      const what = `schema ${position} (${schema.def.type})`;
      await attempt(`${what} on stored values`, () => checkStoredValues(table, schema, `${index}.${position}`));
      if (values && generates) await attempt(what, () => checkGivenValues(table, schema, values, SEED + index));
    }
  }
  return failures;
}

function describeFailure(error: Error): string {
  return error.message + (error.cause instanceof Error ? `\n${describeFailure(error.cause)}` : '');
}

class CellTable {
  constructor(
    readonly db: Db,
    readonly dialect: TestDatabase['dialect'],
    readonly column: ColumnCase,
  ) {}

  async fill(literals = [...this.column.stored.map(([literal]) => literal), 'null']): Promise<void> {
    await sql`delete from cells`.execute(this.db);
    const rows = literals.map((literal, id) => `(${id}, 0, ${literal})`);
    if (rows.length > 0) await sql.raw(`insert into cells values ${rows.join(', ')}`).execute(this.db);
  }

  /** The database's own account of what is stored. */
  async dump(): Promise<string[]> {
    const text = { sqlite: 'quote(v)', postgresql: 'v::text', mysql: 'hex(concat(v))' }[this.dialect];
    const { rows } = await sql<{ text: string }>`select ${sql.raw(text)} as text from cells order by id`.execute(
      this.db,
    );
    return rows.map((row) => row.text);
  }

  repository(v: z.ZodType) {
    const isComparable = !/object|array|tuple|record|lazy|unknown/.test(v.def.type);
    const finders = isComparable
      ? ['findByV', 'findByVIn', 'findByVNot', 'findByVAfter', 'findByVBefore', 'findByVBetween']
      : [];
    const schema = z.object({ id: z.int(), note: z.int(), v: v.nullable() });
    class CellRepository extends CrudRepository({ table: 'cells', schema, finders: finders as [] }) {}
    const cells = new CellRepository(this.db);
    const ids = async (finder: string, ...args: unknown[]): Promise<number[]> =>
      ((await Reflect.get(cells, finder).apply(cells, args)) as Cell[]).map(({ id }) => id);
    return { cells, schema, ids, isComparable };
  }
}

async function checkPlainQueries(table: CellTable, mapper: CellMapper): Promise<void> {
  const { db, dialect, column } = table;
  await table.fill();
  const all = db.selectFrom('cells').select(['id', 'v']).orderBy('id');
  const rows = await all.execute();
  const streamed: unknown[] = [];
  for await (const row of all.stream()) streamed.push(row);
  const expected = [...column.stored.map(([, plain]) => plain), null].map((v, id) => ({ id, v }));
  for (const each of [rows, streamed, await all.where('id', '>=', 0).execute(), await mapper.all()])
    expect(each).toEqual(expected);

  const isJson = /json/.test(JSON.stringify(column.type));
  const dump = async () => (await table.dump()).map((text) => (isJson ? withoutSpaces(text, dialect) : text));
  const before = await dump();
  for (const { id, v } of rows.slice(0, -1)) {
    if (!column.unequalOn?.includes(dialect)) {
      expect(await db.selectFrom('cells').select('id').where('v', '=', sql.val(v)).execute()).toEqual([{ id }]);
      expect(await mapper.holding(v)).toEqual([{ id }]);
    }
    if (column.readOnlyOn?.includes(dialect)) continue;
    const update = db.updateTable('cells').set({ v }).where('id', '=', id);
    if (dialect === 'mysql') await update.execute();
    else expect(await update.returning('v').execute()).toEqual([{ v }]);
    expect(await dump()).toEqual(before);
    await mapper.put({ id, v });
    expect(await dump()).toEqual(before);
  }
}

function withoutSpaces(text: string | null, dialect: string): string | undefined {
  return (text && dialect === 'mysql' ? Buffer.from(text, 'hex').toString() : text)?.replaceAll(' ', '');
}

async function checkStoredValues(table: CellTable, v: z.ZodType, question: string): Promise<void> {
  const repository = table.repository(v);
  const { cells, schema } = repository;
  await table.fill();
  const before = await table.dump();
  const read: Cell[] = [];
  for (const id of before.keys()) {
    const row = await cells.findById(id).catch((error: unknown) => {
      expect(error).toMatchObject({ code: 'VERNAL_INVALID_REPOSITORY', property: 'v' });
    });
    if (row) read.push(row);
    if (row) expect(schema.safeParse(row).error).toBeUndefined();
  }
  if (!answers.has(question)) answers.set(question, read);
  expect(read).toEqual(answers.get(question));

  // Copies, as if the rows had been to a client and back.
  const changed = read.map((row) => ({ ...row, note: 1, v: copyOf(row.v) }));
  expect(await cells.saveAll(changed)).toEqual(changed);
  await cells.save({ ...changed[0]!, note: 2 });
  await cells.update(changed[0]!.id, changed[0]!);
  expect(await table.dump()).toEqual(before);

  await table.db.deleteFrom('cells').where('note', '=', 0).execute();
  await checkFinders(repository, changed);
}

function copyOf(value: unknown): unknown {
  return Buffer.isBuffer(value)
    ? Buffer.from(value)
    : Array.isArray(value)
      ? value.map(copyOf)
      : structuredClone(value);
}

async function checkGivenValues(
  table: CellTable,
  v: z.ZodType,
  values: fc.Arbitrary<unknown>,
  seed: number,
): Promise<void> {
  const repository = table.repository(v);
  const { cells } = repository;
  const property = fc.asyncProperty(fc.array(values, { minLength: 3, maxLength: 4 }), async (given) => {
    await table.fill([]);
    const rows = given.map((value, id) => ({ id, note: 0, v: value }));
    expect([await cells.insert(rows[0]!), ...(await cells.insertAll(rows.slice(1)))]).toEqual(rows);
    await checkFinders(repository, rows, 1);
    const rotated = rows.map((row, id) => ({ ...row, v: given.at(id - 1) }));
    expect(await cells.saveAll(rotated)).toEqual(rotated);
    expect(await cells.findAll()).toEqual(rotated);
  });
  await fc.assert(property, { seed, numRuns: 1, endOnFailure: true });
}

/** The table holds just these rows. Each is looked for, and the first few by every kind of comparison. */
async function checkFinders(
  { ids, isComparable }: ReturnType<CellTable['repository']>,
  rows: readonly Cell[],
  few = 2,
): Promise<void> {
  if (!isComparable) return;
  const present = rows.filter((row) => row.v !== null);
  for (const [index, { id, v: value }] of present.entries()) {
    expect(await ids('findByV', value)).toContain(id);
    if (index >= few) continue;
    expect(await ids('findByVNot', value)).not.toContain(id);
    expect(await ids('findByVBetween', value, value)).toContain(id);
    const [after, before] = [await ids('findByVAfter', value), await ids('findByVBefore', value)];
    expect([...after, ...before]).not.toContain(id);
    // The order of texts is that of the column's collation.
    if (typeof value === 'string' || Buffer.isBuffer(value)) continue;
    expect(after).toEqual(present.filter((row) => (row.v as number) > (value as number)).map((row) => row.id));
    expect(before).toEqual(present.filter((row) => (row.v as number) < (value as number)).map((row) => row.id));
  }
  expect(
    await ids(
      'findByVIn',
      present.map((row) => row.v),
    ),
  ).toEqual(present.map(({ id }) => id));
}
