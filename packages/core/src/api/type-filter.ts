import type { AnnotationMetadata } from '../metadata/annotation-metadata.js';
import type { AnnotationType } from '../metadata/annotation.js';
import type { Awaitable, Class, Deferred } from '../support/type.js';

/** Chooses classes during a scan. */
export abstract class TypeFilter {
  /** @param path The class's file from the scanned folder, with `/` and without its extension: `billing/invoices`. */
  abstract match(metadata: AnnotationMetadata, path: string): Awaitable<boolean>;
}

/** The kinds of {@link ScanFilter}. */
export const FilterType = {
  ANNOTATION: 'ANNOTATION',
  ASSIGNABLE_TYPE: 'ASSIGNABLE_TYPE',
  REGEX: 'REGEX',
  ASPECTJ: 'ASPECTJ',
  CUSTOM: 'CUSTOM',
} as const;

type OneOrMore<T> = T | readonly T[];

/**
 * An include or exclude filter. A pattern is tried on the class's name, and on `folder/file#Class`.
 * In an `ASPECTJ` pattern, `*` stands for part of one name and `**` or `..` for any number of folders, and a final
 * `+` adds the subclasses of what matches.
 */
export type ScanFilter =
  | { readonly type?: 'ANNOTATION'; readonly classes: OneOrMore<AnnotationType> }
  | { readonly type: 'ASSIGNABLE_TYPE'; readonly classes: OneOrMore<Deferred<Class>> }
  | { readonly type: 'CUSTOM'; readonly classes: OneOrMore<Deferred<Class<TypeFilter>>> }
  | { readonly type: 'REGEX'; readonly pattern: OneOrMore<string | RegExp> }
  | { readonly type: 'ASPECTJ'; readonly pattern: OneOrMore<string> };
