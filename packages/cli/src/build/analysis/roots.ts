// The modules that a bundle begins from, besides those that the application names.
import { relative, sep } from 'node:path';
import type { BuildContext } from './build-context.js';

/** Each file with a class. */
export function scannedFiles({ survey }: BuildContext): string[] {
  return [...survey.classes].filter(([, { classes }]) => classes.length > 0).map(([file]) => file);
}

/**
 * The modules that must exist as files too, because a worker may start from one, or a library list a folder and load what
 * it finds. That is all that the compiler wrote. Plain JavaScript lies among tools, so there it is what the code names.
 */
export function startedFiles({ survey, packages }: BuildContext, entry: string, isCompiled: boolean): string[] {
  const own = [...survey.modules.values()].filter(({ file }) => packages.holding(file) === packages.application);
  const takesAll = isCompiled || own.some(({ computes, text }) => computes.size > 0 && /readdir|glob/.test(text));
  const names = new Set(own.flatMap(({ strings }) => [...strings].flatMap((text) => text.split('/'))));
  const isNamed = (file: string): boolean =>
    relative(packages.application.folder, file)
      .split(sep)
      .some((step) => names.has(step));
  return [entry, ...own.map(({ file }) => file).filter((file) => takesAll || isNamed(file))];
}
