import { duration } from '@vernal/boot';
import type { z } from 'zod';

/** A duration in whole milliseconds. Nothing shorter than one is accepted, since stores read 0 as "for ever". */
export const TIME_TO_LIVE: z.ZodType<number, string | number> = duration()
  .refine((time) => time > 0, 'Expected a duration above zero')
  .transform(Math.ceil);
