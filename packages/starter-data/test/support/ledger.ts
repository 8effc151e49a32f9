import { DataSource, type DataSourceOptions, TransactionTemplate } from '@vernal/starter-data';
import { type Kysely, sql } from 'kysely';
import { onTestFinished } from 'vitest';

export interface Ledger {
  entries: { name: string };
  accounts: { id: number; balance: number };
}

/** A data source that is closed after the test. */
export function openDataSource(options: DataSourceOptions): DataSource {
  const dataSource = new DataSource(options);
  onTestFinished(() => dataSource.close());
  return dataSource;
}

export function entriesOf(db: Kysely<Ledger>) {
  return {
    add: (name: string) => db.insertInto('entries').values({ name }).execute(),
    names: async () =>
      (await db.selectFrom('entries').select('name').orderBy('name').execute()).map(({ name }) => name),
  };
}

export async function createLedger(db: Kysely<Ledger>): Promise<void> {
  await sql`create table entries (name varchar(50) primary key)`.execute(db);
  await sql`create table accounts (id integer primary key, balance integer not null)`.execute(db);
}

/** A new database with two small tables. */
export async function openLedger(url: string, pool?: DataSourceOptions['pool']) {
  const dataSource = openDataSource({ url, pool });
  const db = dataSource.getKysely<Ledger>();
  await createLedger(db);
  return { url, dataSource, db, template: new TransactionTemplate(db), ...entriesOf(db) };
}

/** A promise that the test resolves, to hold a transaction at a chosen point. */
export function gate(): { opened: Promise<void>; open: () => void } {
  let open!: () => void;
  return { opened: new Promise((resolve) => (open = resolve)), open };
}

/** What a promise rejects with. */
export function failureOf(promise: Promise<unknown>): Promise<Error & Record<string, unknown>> {
  return promise.then(
    () => Promise.reject(new Error('Expected a rejection.')),
    (error: Error & Record<string, unknown>) => error,
  );
}
