import { CrudRepository } from '@vernal/starter-data';
import { z } from 'zod';

const User = z.object({
  id: z.int(),
  username: z.string(),
  email: z.string(),
  emailKey: z.string(),
  passwordHash: z.string(),
  bio: z.string().default(''),
  image: z.string().default(''),
});
export type User = z.infer<typeof User>;

export class UserRepository extends CrudRepository({
  table: 'users',
  schema: User,
  finders: ['findOneByUsername', 'findOneByEmailKey'],
}) {}

/** What emails are compared by. It is a column of its own because SQLite's `lower()` knows only ASCII. */
export function emailKeyOf(email: string): string {
  return email.normalize().toLowerCase();
}
