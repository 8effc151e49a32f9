import { z } from 'zod';

/** Text that every database stores as it is. PostgreSQL refuses NUL, and UTF-8 has no half of a surrogate pair. */
export const Text = z
  .string({ error: ({ input }) => (input === undefined ? 'is required' : 'must be text') })
  .refine((text) => !/[\0\p{Surrogate}]/u.test(text), 'has a character that cannot be stored');

export const FilledText = Text.refine((text) => text.trim() !== '', "can't be blank");
