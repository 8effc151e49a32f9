import type { DurableContext } from '@vernal/core';
import { z } from 'zod';
import { UnreadableMessageError } from './message.js';

const MOST_ISSUES = 5;
const DATE_TIME = z.iso.datetime({ offset: true });

/** What a schema makes of a body. JSON has no dates or big integers, so they are read from text where it wants one. */
export async function validate(schema: z.ZodType, body: unknown): Promise<unknown> {
  const root = { body };
  let result = await schema.safeParseAsync(body);
  const revived = result.error?.issues.filter((issue) => revive(root, issue));
  if (revived?.length) result = await schema.safeParseAsync(root.body);
  if (result.success) return result.data;
  throw new UnreadableMessageError(`it does not fit the listener's schema (${describe(result.error, 'the body')})`);
}

/** Keeps of a sender's context values only those that the listener asks for. */
export function acceptContext(
  { values = {}, ...rest }: DurableContext,
  schema: z.ZodObject | undefined,
): DurableContext {
  if (!schema) return rest;
  const { data, error } = schema.safeParse(values);
  if (!error) return { ...rest, values: data };
  throw new UnreadableMessageError(`it does not fit the listener's context (${describe(error, 'its values')})`);
}

function describe({ issues }: z.ZodError, whole: string): string {
  return issues
    .slice(0, MOST_ISSUES)
    .map(({ path, message }) => `${path.map(String).join('.') || whole}: ${message}`)
    .join('; ');
}

function revive(root: { body: unknown }, issue: z.core.$ZodIssue): boolean {
  if (issue.code !== 'invalid_type') return false;
  const path = ['body', ...issue.path];
  const key = path.pop()!;
  const owner = path.reduce<unknown>(ownValue, root);
  const text = ownValue(owner, key);
  if (typeof text !== 'string') return false;
  if (issue.expected === 'date' && DATE_TIME.safeParse(text).success) {
    return Reflect.set(owner as object, key, new Date(text));
  }
  return issue.expected === 'bigint' && /^-?\d{1,1000}$/.test(text) && Reflect.set(owner as object, key, BigInt(text));
}

function ownValue(owner: unknown, key: PropertyKey): unknown {
  return typeof owner === 'object' && owner !== null && Object.hasOwn(owner, key) ? Reflect.get(owner, key) : undefined;
}
