import type * as PrismaPg from '@prisma/adapter-pg';
import type Pg from 'pg';
import { loadAdapter, type Target, throughAdapter, type Translator } from './translator.js';

export async function postgresTranslator(initial: Target<Pg.Client>): Promise<Translator<Pg.Client>> {
  const { PrismaPg: Factory } = loadAdapter('@prisma/adapter-pg') as typeof PrismaPg;
  // Prisma writes a schema before each table's name, so it would miss the URL's search path.
  const sql = 'select current_schema() as schema';
  const { rows } = await initial.run(sql, (client) => client.query<{ schema: string | null }>(sql));
  return throughAdapter(initial, async (target) => {
    // It accepts a pool only from its own copy of pg, so it is left to make one, which never connects.
    const adapter = await new Factory({}, { schema: rows[0]!.schema ?? undefined }).connect();
    const query = (config: Pg.QueryConfig): Promise<unknown> =>
      target().run(config.text, (client) => client.query(config));
    Object.assign(adapter.underlyingDriver(), { query });
    return adapter;
  });
}
