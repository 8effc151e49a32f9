import { CrudRepository } from '@vernal/starter-data';
import { z } from 'zod';

const User = z.object({
  id: z.int(),
  username: z.string(),
  email: z.string(),
  passwordHash: z.string(),
  bio: z.string().default(''),
  image: z.string().default(''),
});
export type User = z.infer<typeof User>;

export class UserRepository extends CrudRepository({
  table: 'users',
  schema: User,
  finders: ['findOneByUsername', 'findOneByEmailIgnoreCase'],
}) {}
