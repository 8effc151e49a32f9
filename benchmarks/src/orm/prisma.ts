import { pathToFileURL } from 'node:url';
import { PrismaBetterSqlite3 } from '@prisma/adapter-better-sqlite3';
import { createPrismaClient } from '@vernal/starter-prisma';
import { PRISMA_CLIENT } from './generate.js';
import { CREATE_TABLE, isAlone, measure, note, startVernal } from './workload.js';

interface Client {
  readonly notes: {
    create(args: object): Promise<unknown>;
    findUnique(args: object): Promise<{ id: number } | null>;
  };
  $executeRawUnsafe(sql: string): Promise<number>;
  $transaction(work: (tx: Client) => Promise<unknown>): Promise<unknown>;
}

const { PrismaClient } = (await import(pathToFileURL(PRISMA_CLIENT).href)) as {
  PrismaClient: new (options: object) => Client;
};
const vernal = isAlone ? undefined : await startVernal();
const client = vernal
  ? await createPrismaClient(PrismaClient, vernal.db)
  : new PrismaClient({ adapter: new PrismaBetterSqlite3({ url: ':memory:' }), errorFormat: 'minimal' });
const insert = ({ notes }: Client): Promise<unknown> => notes.create({ data: note() });
await client.$executeRawUnsafe(CREATE_TABLE);
await measure(vernal ? () => vernal.notes.add(() => insert(client)) : () => client.$transaction(insert), (id) =>
  client.notes.findUnique({ where: { id } }),
);
