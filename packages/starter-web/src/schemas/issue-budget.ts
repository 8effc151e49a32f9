import { z } from 'zod';
import { mapParts, mayContain, memoized, type Slot } from './rewrite.js';
import type { Definition } from './schema-structure.js';

type Schema = z.core.$ZodType;
type Run = Schema['_zod']['run'];

interface Payload extends z.core.ParsePayload {
  /** One of its members has issues already, but cannot hand them over until an asynchronous check ends. */
  hasFailingMember?: boolean;
  isCutShort?: boolean;
}

/** What one run of a schema from {@link withinBudget} keeps in zod's context. */
export interface Budget {
  issuesLeft: number;
  /** The array or object whose members are being parsed. zod starts them all before it waits for any. */
  container: Payload | undefined;
}

const CONTAINERS = new Set<string>(['array', 'tuple', 'set', 'map', 'record', 'object']);

/**
 * A schema that accepts and gives just what this one does, but stops looking for issues once its budget is spent. zod
 * collects them all, and three bytes of JSON can cause one for each field of a schema.
 *
 * Only a container that has already failed skips members, so a failure inside a union or a `catch` changes no verdict.
 */
export const withinBudget: (schema: Schema) => Schema = memoized((schema) => {
  if (!mayContain(schema, hasMembers)) return schema;
  if (!CONTAINERS.has(schema._zod.def.type)) return mapParts(schema, withinBudget);
  return asContainer(mapParts(schema, (part, slot) => (mayRepeat(part, slot) ? asMember(withinBudget(part)) : part)));
});

/** An object of plain fields has no more issues than its schema allows for, so it is left as it is. */
function hasMembers(definition: Definition): boolean {
  if (definition.type !== 'object') return CONTAINERS.has(definition.type);
  return definition.catchall !== undefined || Object.values(definition.shape).some(holdsContainer);
}

function mayRepeat(part: Schema, slot: Slot): boolean {
  return slot !== 'shape' || holdsContainer(part);
}

function holdsContainer(schema: Schema): boolean {
  return mayContain(schema, ({ type }) => CONTAINERS.has(type));
}

function asContainer(copy: Schema): Schema {
  const run = copy._zod.run.bind(copy._zod);
  return withRun(copy, (payload, context) => {
    const budget = context as Budget;
    const outer = budget.container;
    budget.container = payload;
    const result = run(payload, context);
    budget.container = outer;
    return result;
  });
}

function asMember(schema: Schema): Schema {
  return withRun(z.core.clone(schema), (payload, context) => {
    const budget = context as Budget;
    const { issuesLeft } = budget;
    const container = budget.container!;
    if (issuesLeft <= 0 && hasFailed(container)) return skip(payload, container);

    // zod forgives the issues of an optional member that is absent.
    const isPresent = payload.value !== undefined;
    const result = schema._zod.run(payload, context);
    const soFar = result instanceof Promise ? payload : result;
    if (hasFailed(soFar)) {
      // Containers inside the member have paid for their share of its issues.
      budget.issuesLeft = Math.min(budget.issuesLeft, issuesLeft - soFar.issues.length);
      if (result instanceof Promise && isPresent) container.hasFailingMember = true;
    }
    return result;
  });
}

function hasFailed({ issues, hasFailingMember }: Payload): boolean {
  return issues.length > 0 || hasFailingMember === true;
}

function skip(member: Payload, container: Payload): Payload {
  if (!container.isCutShort) {
    container.isCutShort = true;
    // An issue that does not continue also keeps the container's refinements from seeing what was skipped.
    const message = 'The rest was not checked, because too much is invalid';
    container.issues.push({ code: 'custom', message, input: undefined, continue: false });
  }
  member.value = undefined;
  return member;
}

function withRun(copy: Schema, run: Run): Schema {
  copy._zod.run = run;
  return copy;
}
