import { AnnotationConfigApplicationContext, Bean, Configuration, Service } from '@vernal/core';
import { CrudRepository, DataSource, EnableTransactionManagement, Transactional } from '@vernal/starter-data';
import { Kysely } from 'kysely';
import { z } from 'zod';
import { measure, type Schema } from './workload.js';

class NoteRepository extends CrudRepository({
  table: 'notes',
  schema: z.object({ id: z.number(), title: z.string(), stars: z.number() }),
}) {}

@Service()
class NoteService {
  constructor(readonly db: Kysely<Schema>) {}

  @Transactional()
  async add(title: string): Promise<void> {
    await this.db.insertInto('notes').values({ title, stars: 3 }).execute();
  }
}

@Configuration()
@EnableTransactionManagement()
class Database {
  @Bean() db(): Kysely<Schema> {
    return new DataSource({ url: 'sqlite::memory:' }).getKysely();
  }
}

const context = new AnnotationConfigApplicationContext();
context.register(Database, NoteRepository, NoteService);
await context.refresh();
const [repository, service] = [context.getBean(NoteRepository), context.getBean(NoteService)];

await measure(service.db, {
  lookUp: (id) => repository.findById(id),
  insert: (title) => service.add(title),
  insertAll: (notes) => repository.insertAll(notes),
  saveAll: (notes) => repository.saveAll(notes),
});
await context.close();
