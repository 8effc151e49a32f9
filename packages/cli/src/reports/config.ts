import type { InspectedProperty } from '@vernal/boot/tooling';
import colors from 'picocolors';
import type { Findings } from '../application/findings.js';
import { CommandError, suggestions } from '../terminal/command-error.js';
import type { Report } from '../terminal/output.js';
import { aside, paragraphs } from '../terminal/text.js';

export function configReport({ keys: all, inspection, core }: Findings, prefix: string | undefined): Report {
  const keys =
    prefix === undefined ? all : all.filter(({ key }) => isAtOrBelow(core.uniformKey(key), core.uniformKey(prefix)));
  if (keys.length === 0) {
    const [nearest] = suggestions(
      prefix!,
      all.flatMap(({ key }) => prefixesOf(key)),
    );
    throw new CommandError(`No key starts with "${prefix}".`, {
      code: 'VERNAL_CLI_UNKNOWN_NAME',
      fix: nearest ? `did you mean ${nearest}?` : 'run "vernal config" for all keys.',
    });
  }
  // The application's own keys come last, where the terminal still shows them.
  const own = inspection.sources[0]!.name;
  const sources = [...new Set(keys.map(({ source }) => source))].sort((a, b) => Number(a === own) - Number(b === own));
  const section = (source: string | undefined): string =>
    [colors.bold(source ?? 'Other keys'), ...keys.filter((key) => key.source === source).flatMap(linesOf)].join('\n');
  return { data: { keys }, text: () => paragraphs(...sources.map(section)) };
}

function linesOf(key: InspectedProperty): string[] {
  const fallback = key.required
    ? ', required'
    : key.defaultValue === undefined
      ? ''
      : `, default ${JSON.stringify(key.defaultValue)}`;
  const description = descriptionOf(key);
  return [aside(`  ${colors.cyan(key.key)}`, typeOf(key) + fallback), ...(description ? [`    ${description}`] : [])];
}

export function typeOf({ type, values }: InspectedProperty): string {
  return values ? type.replace('enum', () => values.join(' | ')) : type;
}

/** A key with no schema has no description, so it is described by its use. */
export function descriptionOf({ description, switches, beans, type }: InspectedProperty): string | undefined {
  if (description) return description;
  if (switches.length > 0) return `Switches ${switches.map(({ on }) => on).join(', ')}.`;
  return type === 'any' && beans.length > 0 ? `Read by ${beans.join(', ')}.` : undefined;
}

/** Both are uniform keys. */
export function isAtOrBelow(key: string, prefix: string): boolean {
  return key === prefix || key.startsWith(`${prefix}.`);
}

/** `a`, `a.b` and `a.b.c`. */
export function prefixesOf(key: string): string[] {
  return key.split('.').map((_, at, parts) => parts.slice(0, at + 1).join('.'));
}
