import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Project } from '../project/project.js';
import type { Source } from './sources.js';

const VERNAL_IMPORT = /^import\s*\{([^}]*)\}\s*from\s*['"]@vernal\//gm;
/** A top-level class ends on its own line, or else at the first brace in the margin. */
const CLASS = /^(?:export\s+)?(?:default\s+)?class\s+(\w+)(?:\s+extends\s+(\w+))?(.*\}[ \t]*$|[^]*?^\})/gm;

/**
 * Warns of each class that is written as a bean, has no class decorator and is named nowhere else. A scan never loads
 * such a class and nothing misses it, so only the sources can tell.
 */
export function forgottenClasses(
  project: Project,
  sources: readonly Source[],
  beanTypes: ReadonlySet<string>,
): string[] {
  // "spring.factories" names classes too.
  const texts = [readFileSync(join(project.folder, 'package.json'), 'utf8'), ...sources.map(({ code }) => code)];
  const mentions = (name: string): number => texts.join('\n').split(new RegExp(`\\b${name}\\b`)).length - 1;

  return sources.flatMap(({ file, code }) => {
    const imported = new Set([...code.matchAll(VERNAL_IMPORT)].flatMap(([, names]) => names!.split(/\W+/)));
    return [...code.matchAll(CLASS)].flatMap(({ 1: name = '', 2: base, 3: body = '', index }) => {
      const before = code.slice(0, index);
      if (beanTypes.has(name) || endsWithDecorator(before)) return [];
      const annotation = [...body.matchAll(/(?:^|[{}])[ \t]*@(\w+)\(/gm)].find(([, used]) => imported.has(used!))?.[1];
      const isRole = base !== undefined && imported.has(base) && !/(?:Error|Event)$/.test(base);
      if ((!annotation && !isRole) || mentions(name) > 1) return [];
      const sign = annotation ? `uses @${annotation}()` : `extends ${base}`;
      const place = `${file}:${before.split('\n').length}`;
      return `${name} (${place}) ${sign}, but is not a bean, so it does nothing. Put @${stereotypeFor(annotation)}() on the class.`;
    });
  });
}

function endsWithDecorator(code: string): boolean {
  const lastLine = code.trimEnd().split('\n').at(-1)!;
  return /^@|\)\s*(?:\/\/.*)?$/.test(lastLine);
}

function stereotypeFor(annotation = ''): string {
  if (annotation.endsWith('Mapping')) return 'RestController';
  if (annotation === 'ExceptionHandler') return 'ControllerAdvice';
  if (/^(?:Select|SelectOne|Insert|Update|Delete)$/.test(annotation)) return 'Mapper';
  return annotation === 'Bean' ? 'Configuration' : 'Component';
}
