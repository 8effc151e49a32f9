import { VernalError } from '../errors/vernal-error.js';
import { type FoundProperty, PlaceholderResolver } from './placeholders.js';
import { matchesProfileExpression } from './profile-expression.js';
import type { EnumerablePropertySource, PropertyOrigin } from './property-source.js';
import { MutablePropertySources } from './property-sources.js';
import { SystemEnvironmentPropertySource } from './system-environment.js';

/** The properties and profiles of an application. Names are relaxed: `a.max-size` finds `a.maxSize` and `A_MAX_SIZE`. */
export class Environment {
  readonly propertySources = new MutablePropertySources();
  readonly #requestedKeys = new Set<string>();
  #activeProfiles: readonly string[] | undefined;
  #defaultProfiles: readonly string[] | undefined;

  /** Starts with the given sources, first to last. By default that is the process's environment variables. */
  constructor(sources: readonly EnumerablePropertySource[] = [new SystemEnvironmentPropertySource()]) {
    for (const source of sources) this.propertySources.addLast(source);
  }

  /** The profiles that were set, or else those in `spring.profiles.active`. */
  get activeProfiles(): readonly string[] {
    return this.#activeProfiles ?? this.#profilesIn('spring.profiles.active') ?? [];
  }

  /** The profiles that count while none is active: `spring.profiles.default`, or `default`. */
  get defaultProfiles(): readonly string[] {
    return this.#defaultProfiles ?? this.#profilesIn('spring.profiles.default') ?? ['default'];
  }

  /** The keys that have been asked for by name and found, as their sources spell them. The rest may be misspelt. */
  get requestedKeys(): ReadonlySet<string> {
    return this.#requestedKeys;
  }

  setActiveProfiles(...profiles: string[]): void {
    this.#activeProfiles = validProfiles(profiles);
  }

  addActiveProfile(profile: string): void {
    this.setActiveProfiles(...this.activeProfiles, profile);
  }

  setDefaultProfiles(...profiles: string[]): void {
    this.#defaultProfiles = validProfiles(profiles);
  }

  /** Whether any of the expressions holds, such as `'dev & !cloud'`. */
  matchesProfiles(...expressions: string[]): boolean {
    const { activeProfiles } = this;
    const profiles = activeProfiles.length > 0 ? activeProfiles : this.defaultProfiles;
    // Every expression is evaluated, so that a malformed one fails whichever profiles are active.
    return expressions.map((text) => matchesProfileExpression(text, (name) => profiles.includes(name))).includes(true);
  }

  containsProperty(key: string): boolean {
    return this.#find(key) !== undefined;
  }

  /** The value with its placeholders resolved. Throws if one of them has no value. */
  getProperty(key: string): string | undefined;
  getProperty(key: string, defaultValue: string): string;
  getProperty(key: string, defaultValue?: string): string | undefined {
    return new PlaceholderResolver(this.#find, true).resolveKey(key) ?? defaultValue;
  }

  getRequiredProperty(key: string): string {
    const value = this.getProperty(key);
    if (value !== undefined) return value;
    throw new VernalError(`The property ${key} is required, and is not set.`, {
      code: 'VERNAL_MISSING_PROPERTY',
      facts: { key },
      fix: `set ${key}.`,
    });
  }

  /** Where the winning value of `key` was written. */
  getOrigin(key: string): PropertyOrigin | undefined {
    const found = this.#find(key);
    return found?.source.getOrigin(found.key);
  }

  /** The value that one source gives `key`, whether or not it wins, with its placeholders resolved from all sources. */
  getPropertyFrom(source: EnumerablePropertySource, key: string): string | undefined {
    const spelt = source.findKey(key);
    if (spelt === undefined) return undefined;
    return new PlaceholderResolver(this.#find, true).resolveProperty({ source, key: spelt });
  }

  /** Expands `${key}` and `${key:default}`, and leaves a placeholder with no value as it is. */
  resolvePlaceholders(text: string): string {
    return new PlaceholderResolver(this.#find, false).resolveText(text);
  }

  /** Expands `${key}` and `${key:default}`, and throws on a placeholder with no value. */
  resolveRequiredPlaceholders(text: string): string {
    return new PlaceholderResolver(this.#find, true).resolveText(text);
  }

  readonly #find = (wanted: string): FoundProperty | undefined => {
    for (const source of this.propertySources) {
      const key = source.findKey(wanted);
      if (key === undefined) continue;
      this.#requestedKeys.add(key);
      return { source, key };
    }
    return undefined;
  };

  #profilesIn(key: string): readonly string[] | undefined {
    const names = this.getProperty(key)
      ?.split(',')
      .map((name) => name.trim())
      .filter(Boolean);
    return names?.length ? validProfiles(names) : undefined;
  }
}

function validProfiles(profiles: readonly string[]): readonly string[] {
  const invalid = profiles.find((profile) => typeof profile !== 'string' || !/^[^!&|(),\s]+$/.test(profile));
  if (invalid === undefined) return [...new Set(profiles)];
  throw new VernalError(`${JSON.stringify(invalid)} cannot be the name of a profile.`, {
    code: 'VERNAL_INVALID_PROFILE',
    facts: { profile: invalid },
    fix: 'give each profile separately, and leave spaces and the characters ! & | ( ) , out of its name.',
  });
}
