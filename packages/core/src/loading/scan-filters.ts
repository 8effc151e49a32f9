import { sep } from 'node:path';
import { FilterType, type ScanFilter, TypeFilter } from '../api/type-filter.js';
import type { ClassFile } from '../discovery/class-source.js';
import type { ClassDeclaration } from '../discovery/declarations.js';
import { withoutExtension } from '../discovery/file-scan.js';
import type { FoundClass } from '../discovery/find-classes.js';
import { fileOf } from '../metadata/class-files.js';
import {
  type Awaitable,
  type Class,
  type Deferred,
  hierarchyOf,
  isAssignable,
  resolveDeferred,
} from '../support/type.js';
import { messageOf, VernalError } from '../support/vernal-error.js';
import { callStrategy, instantiateStrategy, type StrategyContext } from './strategies.js';

export interface CompiledFilter {
  readonly match: (found: FoundClass) => Awaitable<boolean>;
  /** Whether a class with no decorator might match, judged from its syntax, so that no file is run in vain. Absent if none can. */
  readonly mayMatchUndecorated?: (declaration: ClassDeclaration, path: string) => boolean;
}

type NameTest = (name: string, path: string) => boolean;

export function compileFilter(filter: ScanFilter | TypeFilter, context: StrategyContext): CompiledFilter[] {
  if (filter instanceof TypeFilter) {
    const match = ({ metadata, file }: FoundClass): Awaitable<boolean> =>
      callStrategy(filter, metadata, () => filter.match(metadata, file.path));
    return [{ match, mayMatchUndecorated: () => true }];
  }
  switch (filter.type) {
    case undefined:
    case 'ANNOTATION':
      return [filter.classes].flat().map((annotation) => {
        if (annotation?.annotationName === undefined)
          throw invalid('An ANNOTATION filter needs annotations in "classes".');
        return { match: ({ metadata }) => metadata.isAnnotated(annotation) };
      });
    case 'ASSIGNABLE_TYPE':
      return classesOf(filter.classes).map((type) => ({
        match: ({ metadata }) => isAssignable(metadata.type, type),
        mayMatchUndecorated: ({ name, hasSuperclass }) => hasSuperclass || name === type.name,
      }));
    case 'CUSTOM':
      return classesOf(filter.classes).flatMap((type) => {
        if (!isAssignable(type, TypeFilter))
          throw invalid(`${type.name} is in a CUSTOM filter, and does not extend TypeFilter.`);
        return compileFilter(instantiateStrategy(type as Class<TypeFilter>, context), context);
      });
    case 'REGEX':
      return [filter.pattern]
        .flat()
        .map(regexOf)
        .map((regex) => byName((name, path) => [name, `${path}#${name}`].some((text) => text.search(regex) >= 0)));
    case 'ASPECTJ':
      return [filter.pattern].flat().map(byTypePattern);
    default:
      throw invalid(`A scan filter has the unknown type ${String((filter as { type: unknown }).type)}.`);
  }
}

function classesOf(classes: Deferred<Class> | readonly Deferred<Class>[]): Class[] {
  return [classes].flat().map((type) => resolveDeferred<Class>(type, () => 'A scan filter'));
}

function byName(test: NameTest): CompiledFilter {
  return {
    match: ({ metadata, file }) => test(metadata.className, file.path),
    mayMatchUndecorated: ({ name }, path) => test(name, path),
  };
}

/** AspectJ's pattern for a class, where a final `+` adds the subclasses of what matches. */
function byTypePattern(pattern: string): CompiledFilter {
  const regex = wildcardOf(pattern.replace(/\+$/, ''));
  const test: NameTest = (name, path) => {
    const [file, folder] = [path, path.replace(/[^/]*$/, '')].map((part) => part.replaceAll('.', '/'));
    return [name, `${file}/${name}`, `${folder}${name}`].some((text) => regex.test(text));
  };
  if (!pattern.endsWith('+')) return byName(test);

  // Finding the file of a superclass can be slow, so only a pattern that names a folder asks for it.
  const namesFolder = /[^*./#][*]*[./#]/.test(pattern);
  const matchesSuperclass = (type: Class, beside: ClassFile): boolean =>
    regex.test(type.name) || (namesFolder && test(type.name, pathFromScanned(type, beside)));
  return {
    match: ({ metadata, file }) =>
      test(metadata.className, file.path) ||
      hierarchyOf(metadata.type)
        .slice(1)
        .some((type) => matchesSuperclass(type, file)),
    mayMatchUndecorated: ({ name, hasSuperclass }, path) => hasSuperclass || test(name, path),
  };
}

/** The path of a class's file from the folder in which a scan found another file. */
function pathFromScanned(type: Class, { file, path }: ClassFile): string {
  const folder = withoutExtension(file).slice(0, -path.length);
  const declaredIn = fileOf(type);
  return declaredIn?.startsWith(folder) ? withoutExtension(declaredIn.slice(folder.length)).replaceAll(sep, '/') : '';
}

/** As in Java, a pattern given as text must match the whole name. */
function regexOf(pattern: string | RegExp): RegExp {
  try {
    return typeof pattern === 'string' ? new RegExp(`^(?:${pattern})$`) : new RegExp(pattern.source, pattern.flags);
  } catch (cause) {
    throw invalid(`A REGEX filter has no valid "pattern": ${messageOf(cause)}.`);
  }
}

function wildcardOf(pattern: string): RegExp {
  const names = pattern
    .replace(/^\.\//, '')
    .replace(/^\*\.\./, '..')
    .replaceAll('..', '/**/')
    .split(/[/.#]/)
    .filter(Boolean);
  const source = names
    .map((name) => (name === '**' ? '(?:[^/]+/)*' : `${name.replace(/[^\w*]/g, '\\$&').replaceAll('*', '[^/]*')}/`))
    .join('');
  return new RegExp(`^${names.at(-1) === '**' ? `${source}[^/]+` : source.slice(0, -1)}$`);
}

function invalid(summary: string): VernalError {
  return new VernalError(summary, {
    code: 'VERNAL_INVALID_DEFINITION',
    fix: `write a filter as { type, classes } or { type, pattern }, where type is one of ${Object.keys(FilterType).join(', ')}.`,
  });
}
