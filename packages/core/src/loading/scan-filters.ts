import type { Container } from '../context/container.js';
import { instantiateStrategy } from '../runtime/aware.js';
import { messageOf, VernalError } from '../support/vernal-error.js';
import { type Class, type Deferred, isAssignable, resolveDeferred } from '../support/type.js';
import type { ClassDeclaration } from '../discovery/declarations.js';
import { FilterType, type ScanFilter, TypeFilter } from '../api/type-filter.js';

export interface CompiledFilter {
  readonly match: TypeFilter['match'];
  /** Whether a class with no decorator might match, judged from the text, so that no file is run in vain. Absent if none can. */
  readonly mayMatchPlain?: (declaration: ClassDeclaration, path: string) => boolean;
}

export function compileFilter(filter: ScanFilter | TypeFilter, container: Container): CompiledFilter[] {
  if (filter instanceof TypeFilter)
    return [{ match: (metadata, path) => filter.match(metadata, path), mayMatchPlain: () => true }];
  switch (filter.type) {
    case undefined:
    case 'ANNOTATION':
      return [filter.classes].flat().map((annotation) => {
        if (annotation?.annotationName === undefined)
          throw invalid('An ANNOTATION filter needs annotations in "classes".');
        return { match: (metadata) => metadata.isAnnotated(annotation) };
      });
    case 'ASSIGNABLE_TYPE':
      return classesOf(filter.classes).map((type) => ({
        match: (metadata) => isAssignable(metadata.type, type),
        mayMatchPlain: ({ name, heritage }) => heritage !== undefined || name === type.name,
      }));
    case 'CUSTOM':
      return classesOf(filter.classes).flatMap((type) => {
        if (!isAssignable(type, TypeFilter))
          throw invalid(`${type.name} is in a CUSTOM filter, and does not extend TypeFilter.`);
        return compileFilter(instantiateStrategy(type as Class<TypeFilter>, container), container);
      });
    case 'REGEX':
      return [filter.pattern]
        .flat()
        .map(regexOf)
        .map((regex) => byName((name, path) => [name, `${path}#${name}`].some((text) => text.search(regex) >= 0)));
    case 'ASPECTJ':
      return [filter.pattern]
        .flat()
        .map(wildcardOf)
        .map((regex) =>
          byName((name, path) =>
            [name, `${path.replaceAll('.', '/')}/${name}`, path.replace(/[^/]*$/, '').replaceAll('.', '/') + name].some(
              (text) => regex.test(text),
            ),
          ),
        );
    default:
      throw invalid(`A scan filter has the unknown type ${String((filter as { type: unknown }).type)}.`);
  }
}

function classesOf(classes: Deferred<Class> | readonly Deferred<Class>[]): Class[] {
  return [classes].flat().map((type) => resolveDeferred<Class>(type, () => 'A scan filter'));
}

function byName(test: (name: string, path: string) => boolean): CompiledFilter {
  return { match: ({ className }, path) => test(className, path), mayMatchPlain: ({ name }, path) => test(name, path) };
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
