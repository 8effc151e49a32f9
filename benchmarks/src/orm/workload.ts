import { AnnotationConfigApplicationContext, Bean, Configuration, Service } from '@vernal/core';
import { DataSource, EnableTransactionManagement, Transactional } from '@vernal/starter-data';
import { Kysely } from 'kysely';
import { isQuick } from '../harness/measure.js';

export const isAlone: boolean = process.argv.includes('alone');
export const CREATE_TABLE = 'create table notes (id integer primary key, title text not null, stars integer not null)';
export const note = (): { title: string; stars: number } => ({ title: 'A note', stars: 3 });

/** Microseconds for one call. */
export interface Sample {
  readonly lookUp: number;
  readonly insert: number;
}

const ROWS = isQuick ? 50 : 1000;
const CALLS = isQuick ? 100 : 3000;

@Service()
class Notes {
  @Transactional()
  async add(insert: () => PromiseLike<unknown>): Promise<void> {
    await insert();
  }
}

@Configuration()
@EnableTransactionManagement()
class Database {
  @Bean() db(): Kysely<unknown> {
    return new DataSource({ url: 'sqlite::memory:' }).getKysely();
  }
}

/** A data source, and a `@Transactional()` method around a callback. */
export async function startVernal(): Promise<{ db: Kysely<unknown>; notes: Notes }> {
  const context = new AnnotationConfigApplicationContext();
  context.register(Database, Notes);
  await context.refresh();
  return { db: context.getBean(Kysely), notes: context.getBean(Notes) };
}

/** Times the calls, and prints the sample. */
export async function measure(
  insert: () => unknown,
  lookUp: (id: number) => PromiseLike<{ id: number } | null | undefined>,
): Promise<void> {
  for (let row = 0; row < ROWS; row++) await insert();
  const sample: Sample = {
    insert: await time(insert),
    lookUp: await time(async (call) => {
      const id = (call % ROWS) + 1;
      if ((await lookUp(id))?.id !== id) throw new Error(`Note ${id} was not found.`);
    }),
  };
  console.log(JSON.stringify(sample));
}

async function time(call: (index: number) => unknown): Promise<number> {
  for (let index = 0; index < CALLS; index++) await call(index);
  const start = performance.now();
  for (let index = 0; index < CALLS; index++) await call(index);
  return ((performance.now() - start) * 1000) / CALLS;
}
