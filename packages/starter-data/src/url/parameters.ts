import { nearestMatch } from '@vernal/core';
import { UrlFault } from './url-fault.js';

const FLAGS = { true: true, '': true, yes: true, on: true, 1: true, false: false, no: false, off: false, 0: false };

/** `sslMode`, `ssl-mode` and `SSL_MODE` are one name, and `VERIFY_CA` and `verify-ca` one value. */
export function plain(word: string): string {
  return word.toLowerCase().replace(/[\s_-]/g, '');
}

/** A lone % cannot be an escape, so it is taken as written. */
export function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The parameters of a URL. Each must be read by someone, because one that is passed over might leave TLS off. */
export class UrlParameters {
  readonly #given: readonly (readonly [name: string, value: string])[];
  readonly #known: string[] = [];

  constructor(given: Iterable<readonly [string, string]>) {
    this.#given = [...given];
  }

  /** The value of a parameter that goes by any of these names. */
  text(...names: string[]): string | undefined {
    this.#known.push(...names);
    const wanted = names.map(plain);
    const values = new Set(this.#given.filter(([name]) => wanted.includes(plain(name))).map(([, value]) => value));
    if (values.size > 1) throw new UrlFault(`gives ${names[0]} two different values`, 'keep only one of them.');
    return [...values][0];
  }

  /** What the value of a parameter means. */
  choice<T>(name: string, meanings: Readonly<Record<string, T>>, fix?: string): T | undefined {
    const value = this.text(name);
    if (value === undefined) return undefined;
    const word = Object.keys(meanings).find((each) => plain(each) === plain(value));
    if (word !== undefined) return meanings[word];
    throw cannotHave(name, fix ?? `set it to one of ${Object.keys(meanings).filter(Boolean).join(', ')}.`);
  }

  flag(name: string): boolean | undefined {
    return this.choice(name, FLAGS, 'set it to true or false.');
  }

  /** A time in milliseconds, from a whole number of `unit` milliseconds. Zero means that there is no limit. */
  time(unit: number, ...names: string[]): number | undefined {
    const value = this.text(...names);
    if (value === undefined) return undefined;
    if (/^\d+$/.test(value) && Number(value) * unit < 2 ** 31) return Number(value) * unit || undefined;
    throw cannotHave(names[0]!, `set it to a whole number of ${unit === 1 ? 'milliseconds' : 'seconds'}.`);
  }

  /** Accepts parameters that only tune another driver. */
  ignore(names: readonly string[]): void {
    this.#known.push(...names);
  }

  refuseUnknown(): void {
    const known = new Set(this.#known.map(plain));
    const [name] = this.#given.find(([each]) => !known.has(plain(each))) ?? [];
    if (name === undefined) return;
    const nearest = nearestMatch(name, this.#known);
    throw new UrlFault(
      `has the unknown parameter "${name}"`,
      nearest ? `did you mean ${nearest}?` : 'remove it. The manual lists the parameters under "Connections".',
    );
  }
}

export function cannotHave(name: string, fix: string): UrlFault {
  return new UrlFault(`gives ${name} a value that it cannot have`, fix);
}
