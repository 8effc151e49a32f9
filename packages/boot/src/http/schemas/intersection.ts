import { z } from 'zod';
import { MOST_ISSUES, type Parse, type Payload } from './payload.js';
import { runSchema } from './zod-adapter.js';

type Issue = z.core.$ZodRawIssue;

const CONFLICT = Symbol('conflict');

/** Parses an intersection as zod does. zod's own takes time that is quadratic in the keys of an object. */
export function intersectionOf({ left, right }: z.core.$ZodIntersectionDef): Parse {
  return (payload, context) => {
    const sides = [left, right].map((side) => {
      const input: Payload = { value: payload.value, issues: [], isSide: true };
      return runSchema(side, input, context);
    });
    return sides.some((side) => side instanceof Promise)
      ? Promise.all(sides.map(async (side) => side)).then((settled) => combine(payload, settled))
      : combine(payload, sides as Payload[]);
  };
}

function combine(payload: Payload, [left, right]: readonly Payload[]): Payload {
  // A key is refused only if both sides refuse it, and then once.
  const refusedByLeft = new Set(left!.issues.flatMap(keysRefusedBy));
  const unreported = new Set(right!.issues.flatMap(keysRefusedBy).filter((key) => refusedByLeft.has(key)));
  for (const issue of [...left!.issues, ...right!.issues]) {
    const refused = keysRefusedBy(issue);
    const keys = refused.filter((key) => unreported.delete(key));
    if (refused.length === 0) payload.issues.push(issue);
    else if (keys.length > 0 && (payload.isSide || payload.issues.length < MOST_ISSUES))
      payload.issues.push(issue.code === 'unrecognized_keys' ? { ...issue, keys } : issue);
  }

  const value = merge(left!.value, right!.value);
  if (value !== CONFLICT) payload.value = value;
  else if (payload.issues.length === 0) throw new Error('The two sides of an intersection give different values.');
  else payload.aborted = true;
  return payload;
}

function keysRefusedBy(issue: Issue): readonly string[] {
  const path = issue.path ?? [];
  if (issue.code === 'unrecognized_keys' && path.length === 0) return issue.keys;
  return issue.code === 'invalid_key' && issue.origin === 'record' && path.length === 1 ? [String(path[0])] : [];
}

function merge(left: unknown, right: unknown): unknown {
  if (left === right || (left instanceof Date && right instanceof Date && +left === +right)) return left;
  if (Array.isArray(left) && Array.isArray(right) && left.length === right.length) {
    const items = left.map((item, index) => merge(item, right[index]));
    return items.includes(CONFLICT) ? CONFLICT : items;
  }
  if (!z.core.util.isPlainObject(left) || !z.core.util.isPlainObject(right)) return CONFLICT;
  const fields: Record<string, unknown> = { ...left, ...right };
  Reflect.deleteProperty(fields, '__proto__');
  for (const key of Object.keys(fields)) {
    if (!Object.hasOwn(left, key) || !Object.hasOwn(right, key)) continue;
    fields[key] = merge(left[key], right[key]);
    if (fields[key] === CONFLICT) return CONFLICT;
  }
  return fields;
}
