import { z } from 'zod';
import { FilledText, Text } from '../api/text.js';

// A URL cannot hold "." or ".." as a segment, so a profile with such a name could never be reached.
const Username = FilledText.trim()
  .max(100)
  .refine((name) => name !== '.' && name !== '..', 'is invalid');
const Email = Text.trim()
  .max(254)
  .regex(/^[^\s@]+@[^\s@]+$/, 'is invalid');
// Keyboards differ in how they spell an accented letter.
const PasswordText = Text.normalize('NFKC');
const Password = PasswordText.min(1, "can't be blank");

const NewUser = z.object({ username: Username, email: Email, password: Password }).meta({ id: 'NewUser' });
export type NewUser = z.infer<typeof NewUser>;

const Credentials = z.object({ email: FilledText.trim(), password: Password }).meta({ id: 'Credentials' });
export type Credentials = z.infer<typeof Credentials>;

// Clients send their whole settings form: an untouched password is empty, and a cleared field may be null.
const Clearable = Text.nullable().transform((text) => text ?? '');
const UserChanges = z
  .object({
    username: Username,
    email: Email,
    password: PasswordText.nullable().transform((text) => text || undefined),
    bio: Clearable,
    image: Clearable,
  })
  .partial()
  .refine((changes) => Object.values(changes).some((value) => value !== undefined), 'needs at least one field')
  .meta({ id: 'UserChanges' });
export type UserChanges = z.infer<typeof UserChanges>;

export const SignUpRequest = z.object({ user: NewUser });
export const SignInRequest = z.object({ user: Credentials });
export const UpdateUserRequest = z.object({ user: UserChanges });

/** A response carries only what its schema lists, which keeps the password's hash out. */
export const UserResponse = z.object({
  user: z
    .object({ email: z.string(), token: z.string(), username: z.string(), bio: z.string(), image: z.string() })
    .meta({ id: 'User' }),
});
