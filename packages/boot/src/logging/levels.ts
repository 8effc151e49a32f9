import type { LogLevel } from '@vernal/core';
import { lettersOf } from '@vernal/core/tooling';

export const SEVERITY: Readonly<Record<LogLevel | 'fatal' | 'off', number>> = {
  trace: 10,
  debug: 20,
  info: 30,
  warn: 40,
  error: 50,
  fatal: 50,
  off: Infinity,
};

/** One key under `logging.level`. */
export interface LevelSetting {
  readonly name: string;
  readonly level: keyof typeof SEVERITY;
  /** In a variable an underscore may stand for a dot or for nothing, so there only the letters count. */
  readonly isVariable: boolean;
}

/** `logging.level.*` and `logging.group.*`. */
export class Levels {
  readonly #byName = new Map<string, number>();
  readonly #byLetters = new Map<string, number>();

  constructor(settings: readonly LevelSetting[], groups: ReadonlyMap<string, readonly string[]>) {
    const members = new Map([...groups].map(([group, names]) => [partsOf(group).join(''), names]));
    for (const { name, level } of settings) {
      for (const member of members.get(partsOf(name).join('')) ?? [])
        this.#byName.set(partsOf(member).join('.'), SEVERITY[level]);
    }
    for (const { name, level, isVariable } of settings) {
      if (isVariable) this.#byLetters.set(partsOf(name).join(''), SEVERITY[level]);
      else this.#byName.set(partsOf(name).join('.'), SEVERITY[level]);
    }
  }

  /** The level of the longest start of the name that has one: `a.b.c`, then `a.b`, then `a`, then `root`. */
  thresholdOf(name: string): number {
    for (const parts = partsOf(name); parts.length > 0; parts.pop()) {
      const threshold = this.#exactly(parts);
      if (threshold !== undefined) return threshold;
    }
    return this.#exactly(['root']) ?? SEVERITY.info;
  }

  #exactly(parts: readonly string[]): number | undefined {
    return this.#byLetters.get(parts.join('')) ?? this.#byName.get(parts.join('.'));
  }
}

function partsOf(name: string): string[] {
  return name.split(/[./#:]/).map(lettersOf);
}
