import { isCovered } from '../source/connection-provider.js';

/** By the marks that each ORM's own `instanceof` goes by, so that none has to be loaded. */
const ORMS: readonly { name: string; starter: string; clientOf(bean: object): object | undefined }[] = [
  {
    name: 'Drizzle',
    starter: '@vernal/starter-drizzle',
    clientOf(bean) {
      const type: unknown = bean.constructor;
      const kind: unknown = typeof type === 'function' && Reflect.get(type, Symbol.for('drizzle:entityKind'));
      return typeof kind === 'string' && kind.endsWith('Database') ? bean : undefined;
    },
  },
  {
    name: 'Prisma',
    starter: '@vernal/starter-prisma',
    clientOf: (bean) => (Reflect.get(bean, Symbol.toStringTag) === 'PrismaClient' ? bean : undefined),
  },
  {
    name: 'TypeORM',
    starter: '@vernal/starter-typeorm',
    clientOf(bean) {
      const kind: unknown = '@instanceof' in bean && bean['@instanceof'];
      if (kind === Symbol.for('EntityManager')) return Reflect.get(bean, 'dataSource') as object | undefined;
      return kind === Symbol.for('DataSource') ? bean : undefined;
    },
  },
];

/** What to tell of a bean that is an ORM's client with connections of its own. */
export function strayOrmClient(bean: unknown): string | undefined {
  if (typeof bean !== 'object' || bean === null) return undefined;
  for (const orm of ORMS) {
    const client = orm.clientOf(bean);
    if (client && !isCovered(client))
      return `it is a ${orm.name} client with connections of its own, so a rollback keeps its writes. Get it from ${orm.starter}.`;
  }
  return undefined;
}
