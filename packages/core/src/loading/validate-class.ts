import { fileURLToPath } from 'node:url';
import { classesDeclaredIn, peekRecord } from '../metadata/class-record.js';
import { annotationOfDecorator } from '../metadata/define-annotation.js';
import { missingParentheses } from '../metadata/misuse.js';
import { VernalError } from '../support/vernal-error.js';
import { packageOf } from '../environment/resources/packages.js';
import { type Class, isAssignable, isClass, moduleCycleError, typeName } from '../support/type.js';
import { ImportBeanDefinitionRegistrar, ImportSelector } from '../api/import-roles.js';

/** One loaded copy of this package. Other versions read this shape, so it must never change. */
interface Copy {
  readonly url: string;
  /** Whether the class, or a class in the file, was made with this copy's decorators or base classes. */
  owns(subject: Class | string): boolean;
}

const thisCopy: Copy = {
  url: import.meta.url,
  owns: (subject) =>
    typeof subject === 'string'
      ? classesDeclaredIn(subject).length > 0
      : peekRecord(subject)?.call !== undefined ||
        isAssignable(subject, ImportSelector) ||
        isAssignable(subject, ImportBeanDefinitionRegistrar),
};
const copies = ((globalThis as Record<symbol, Copy[] | undefined>)[Symbol.for('vernal.coreCopies')] ??= []);
copies.push(thisCopy);

/** Another copy's annotations are invisible to this one, so its classes would silently do nothing. */
export function assertFromThisCopy(subject: Class | string): void {
  const other = copies.length > 1 ? copies.find((copy) => copy !== thisCopy && copy.owns(subject)) : undefined;
  if (!other) return;
  const [running, second] = [thisCopy, other].map(({ url }) => {
    const holder = packageOf(fileURLToPath(url));
    return `${holder?.folder ?? url} (version ${holder?.version ?? 'unknown'})`;
  });
  throw new VernalError(
    `${typeof subject === 'string' ? subject : typeName(subject)} uses a second copy of @vernal/core.`,
    {
      code: 'VERNAL_DUPLICATE_CORE',
      details: { Running: running, Second: second },
      facts: { copies: [running, second] },
      fix: 'the package that brings the second copy should list @vernal/core under "peerDependencies"; then dedupe or reinstall.',
    },
  );
}

/** @param user Where the class was named, for the error. */
export function assertUsableClass(candidate: unknown, user: string): asserts candidate is Class {
  if (isClass(candidate)) return copies.length > 1 ? assertFromThisCopy(candidate) : undefined;
  if (candidate === undefined) throw moduleCycleError(user);
  // A decorator without parentheses replaces its class with the decorator that it returns.
  const bare = annotationOfDecorator(candidate);
  if (bare) throw missingParentheses(bare.annotationName);
  throw new VernalError(
    `${user} was given ${candidate === null ? 'null' : `a value of type ${typeof candidate}`} where a class belongs.`,
    {
      code: 'VERNAL_INVALID_DEFINITION',
      fix: 'pass the class itself.',
    },
  );
}
