import { unescape } from 'node:querystring';
import type { EnumerablePropertySource, Environment } from '@vernal/core';
import { isSurelySecretKey, MASK, replaceInlineSecrets, sanitize } from './sanitize.js';

/** Masking these wherever they occur would garble ordinary text, and so give them away. */
const TOO_COMMON = /^(.{0,3}|\d{0,5}|true|false|none|null|password|secret|token)$/is;
/** A secret shorter than this is masked only where it is a word of its own. */
const DISTINCTIVE_LENGTH = 8;

interface KnownSecrets {
  readonly sources: readonly EnumerablePropertySource[];
  readonly pattern: RegExp | undefined;
}

const knownSecrets = new WeakMap<Environment, KnownSecrets>();

/** Masks the passwords in any text: those inside URLs and, given an environment, the values of its secret properties. */
export function maskSecrets(text: string, environment?: Environment): string {
  return secretMasker(environment)(text);
}

/** The value of one property as it may be shown, even where a placeholder has put a short secret inside it. */
export function maskValue(environment: Environment, key: string, written: string, value: string): string {
  let masked = sanitize(key, value);
  for (const [, name] of written.matchAll(/\$\{([^${}:]+)/g)) {
    const secret = isSurelySecretKey(name!) ? environment.resolvePlaceholders(`\${${name}:}`) : '';
    if (secret !== '') masked = masked.replaceAll(secret, MASK);
  }
  return maskSecrets(masked, environment);
}

/** For masking many texts at one moment. */
export function secretMasker(environment: Environment | undefined): (text: string) => string {
  const pattern = environment && patternFor(environment);
  return (text) => {
    const masked = pattern ? text.replace(pattern, MASK) : text;
    return replaceInlineSecrets(masked, () => MASK);
  };
}

function patternFor(environment: Environment): RegExp | undefined {
  const sources = [...environment.propertySources];
  const known = knownSecrets.get(environment);
  if (known?.sources.length === sources.length && known.sources.every((source, at) => source === sources[at])) {
    return known.pattern;
  }
  const secrets = sources.flatMap((source) =>
    source.propertyNames.flatMap((key) => secretsOf(environment, source, key)),
  );
  const spellings = secrets.flatMap((secret) => [
    secret,
    unescape(secret),
    encodeURIComponent(Buffer.from(secret).toString()),
    JSON.stringify(secret).slice(1, -1),
  ]);
  const alternatives = [...new Set(spellings)]
    .filter((secret) => !TOO_COMMON.test(secret) && secret !== MASK)
    .sort((a, b) => b.length - a.length)
    .map(toPattern);
  const pattern = alternatives.length > 0 ? new RegExp(alternatives.join('|'), 'g') : undefined;
  knownSecrets.set(environment, { sources, pattern });
  return pattern;
}

function toPattern(secret: string): string {
  const literal = secret.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  // A user, a database and a password are often all "postgres", and the scheme of a URL is no secret.
  return secret.length < DISTINCTIVE_LENGTH || /^[a-z]+$/.test(secret)
    ? `(?<![A-Za-z\\d])${literal}(?![A-Za-z\\d]|://)`
    : literal;
}

function secretsOf(environment: Environment, source: EnumerablePropertySource, key: string): string[] {
  let value: string;
  try {
    value = environment.getPropertyFrom(source, key)?.trim() ?? '';
  } catch {
    // A value that cannot be read cannot be printed either. Whoever needs it reports the fault.
    return [];
  }
  const secrets = isSurelySecretKey(key) ? [value] : [];
  replaceInlineSecrets(value, (secret) => (secrets.push(secret), secret), true);
  // A regular expression has a size limit, so a long secret, such as a key in PEM form, is masked in pieces.
  return secrets.flatMap((secret) =>
    secret.length > 1000 ? (secret.match(/.{16,1000}/g) ?? []).slice(0, 200) : secret,
  );
}
