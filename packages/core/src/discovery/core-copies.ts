import { fileURLToPath } from 'node:url';
import { ImportBeanDefinitionRegistrar, ImportSelector } from '../api/import-roles.js';
import { packageOf } from '../environment/resources/packages.js';
import { annotatedClassesIn } from '../metadata/class-files.js';
import { recordOf } from '../metadata/class-record.js';
import { foreignBundleError } from '../support/foreign-bundle.js';
import { type Class, isAssignable, typeName } from '../support/type.js';
import { VernalError } from '../support/vernal-error.js';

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
      ? annotatedClassesIn(subject).length > 0
      : recordOf(subject) !== undefined ||
        isAssignable(subject, ImportSelector) ||
        isAssignable(subject, ImportBeanDefinitionRegistrar),
};
const copies = ((globalThis as Record<symbol, Copy[] | undefined>)[Symbol.for('vernal.coreCopies')] ??= []);
copies.push(thisCopy);

/** A bundled copy is a second copy to every file that it would load from disk. */
export function refuseForeignBundle(): void {
  if (packageOf(fileURLToPath(thisCopy.url))?.name !== '@vernal/core') throw foreignBundleError();
}

/** Another copy's annotations are invisible to this one, so its classes would silently do nothing. */
export function assertFromThisCopy(subject: Class | string): void {
  const other = copies.find((copy) => copy !== thisCopy && copy.owns(subject));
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
