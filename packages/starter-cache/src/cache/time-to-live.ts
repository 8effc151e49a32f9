import { duration } from '@vernal/boot';
import { z } from 'zod';

/** A duration, or the word `forever`. Zero is refused, since stores would read it as "for ever". */
export const TIME_TO_LIVE: z.ZodType<number | 'forever', string | number> = z.union([
  z.literal('forever'),
  duration().refine((time) => time > 0, 'Expected a duration above zero, or "forever"'),
]);

/** In whole milliseconds, with `Infinity` for ever. Gives `undefined` for what is no ttl. */
export function parseTtl(ttl: number | string): number | undefined {
  const time = TIME_TO_LIVE.safeParse(ttl).data;
  return time === 'forever' ? Infinity : time && Math.ceil(time);
}
