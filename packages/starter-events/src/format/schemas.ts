import { duration } from '@vernal/boot';
import { z } from 'zod';

/** The name of an event or a listener, as the tables hold it. */
export const storedName = z
  .string()
  .max(200)
  .regex(/^[^\s\p{C}]+$/u, 'Expected a name with no space or control character');

export const storedKey = z
  .union([z.string(), z.number(), z.bigint()])
  .transform(String)
  .pipe(
    z
      .string()
      .max(255)
      .regex(/^[^\0\p{Cs}]*$/u, 'Expected text with no NUL and no half of a surrogate pair'),
  );

/** Whole milliseconds that a timer can wait for. */
export const timerTime = duration()
  .refine((time) => time >= 1 && time < 2_000_000_000, 'Expected between 1ms and 23d')
  .overwrite(Math.ceil);

/** Whole milliseconds that can be added to a stored time. */
export const storedTime = duration()
  .refine((time) => time >= 0 && time <= 36_500 * 86_400_000, 'Expected between 0 and 36500d')
  .overwrite(Math.ceil);

/** Each issue as a line that names the field and not its value. */
export function describeIssues({ issues }: z.ZodError): string[] {
  return issues
    .slice(0, 10)
    .map(({ path, message }) => [path.map(String).join('.'), message].filter(Boolean).join(': '));
}
