import type { LogLevel } from '@vernal/core';

export const SEVERITY: Readonly<Record<LogLevel | 'fatal' | 'off', number>> = {
  trace: 10,
  debug: 20,
  info: 30,
  warn: 40,
  error: 50,
  fatal: 50,
  off: Infinity,
};

/** `logging.level.*` and `logging.group.*`. */
export class Levels {
  readonly #thresholds = new Map<string, number>();

  constructor(levels: ReadonlyMap<string, string>, groups: ReadonlyMap<string, readonly string[]>) {
    const members = new Map([...groups].map(([group, names]) => [lettersOf(group), names]));
    const set = (name: string, level: string): void =>
      void this.#thresholds.set(lettersOf(name), SEVERITY[level as LogLevel]);
    for (const [name, level] of levels) for (const member of members.get(lettersOf(name)) ?? []) set(member, level);
    for (const [name, level] of levels) set(name, level);
  }

  /** The level of the longest start of the name that has one: `a.b.c`, then `a.b`, then `a`, then `root`. */
  thresholdOf(name: string): number {
    const parts = name.split(/[./#:]/);
    for (let length = parts.length; length > 0; length--) {
      const threshold = this.#thresholds.get(lettersOf(parts.slice(0, length).join('')));
      if (threshold !== undefined) return threshold;
    }
    return this.#thresholds.get('root') ?? SEVERITY.info;
  }
}

/** Only letters and digits count, so that a variable can name any logger. */
function lettersOf(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}
