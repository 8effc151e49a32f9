// The modules that a bundle begins from, besides those that the application names.
import { basename } from 'node:path';
import type { BuildContext } from './build-context.js';

/** Each file with a class, and all that the compiler wrote, since a class id or a computed import may name any of those. */
export function scannedFiles({ survey, packages }: BuildContext, isCompiled: boolean): string[] {
  return [...survey.classes]
    .filter(
      ([file, { classes }]) => classes.length > 0 || (isCompiled && packages.holding(file) === packages.application),
    )
    .map(([file]) => file);
}

/** The modules that must exist as files too: those that a worker may start from, or that code may list and then import. */
export function startedFiles({ survey, packages }: BuildContext, entry: string): string[] {
  const own = [...survey.modules.values()].filter(({ file }) => packages.holding(file) === packages.application);
  const isListed = own.some(({ computes, text }) => computes.size > 0 && /readdir|glob/.test(text));
  const names = new Set(
    [...survey.modules.values()].flatMap(({ strings }) => [...strings].map((text) => basename(text))),
  );
  const started = own.filter(({ file }) => isListed || names.has(basename(file)));
  return [entry, ...started.map(({ file }) => file)];
}
