import { VernalError } from '@vernal/core';
import { type Collected, UNREADABLE } from './collected.js';
import { validate } from './validate.js';

/** The first option of a union that accepts what was written. If none does, the one that came nearest explains why. */
export function chooseOption(attempts: readonly Collected[], discriminator?: string): Collected {
  const results = attempts.map((attempt) => ({ attempt, result: validate(attempt) }));
  const accepted = results.find(({ result }) => result.success)?.attempt;
  if (accepted) return accepted;
  if (discriminator !== undefined) {
    const tags = attempts.flatMap((attempt) => attempt.children?.get(discriminator) ?? []);
    const tagged = attempts.find((attempt) => attempt.children?.get(discriminator)?.problem === undefined);
    return tagged && tags[0]?.entry ? tagged : { ...expectingAny(tags), entry: tags[0]?.entry ?? attempts[0]!.entry };
  }
  const readable = results.filter(({ attempt }) => !attempt.problem);
  const nearest = readable.sort((a, b) => a.result.faults.length - b.result.faults.length)[0];
  return nearest?.attempt ?? expectingAny(attempts);
}

function expectingAny(attempts: readonly Collected[]): Collected {
  const first = attempts[0]!;
  if (first.problem instanceof VernalError) return first;
  const expected = attempts.flatMap(({ shape }) => (shape.kind === 'scalar' ? shape.scalar.expected : []));
  if (expected.length === 0) return first;
  return { ...first, value: UNREADABLE, problem: { expected: [...new Set(expected)].join(', or ') } };
}
