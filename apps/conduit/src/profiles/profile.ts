import { z } from 'zod';

export const Profile = z
  .object({ username: z.string(), bio: z.string(), image: z.string(), following: z.boolean() })
  .meta({ id: 'Profile' });
export type Profile = z.infer<typeof Profile>;

export const ProfileResponse = z.object({ profile: Profile });

/** A profile among the columns of a query. A computed truth value is 0 or 1 on SQLite. */
export type ProfileColumns = Omit<Profile, 'following'> & { following: boolean | number };

export function toProfile({ username, bio, image, following }: ProfileColumns): Profile {
  return { username, bio, image, following: Boolean(following) };
}
