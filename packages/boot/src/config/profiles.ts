import { describeOrigin, type Environment, VernalError } from '@vernal/core';
import { Binder } from '../binding/binder.js';
import { type LocatedText, locatedList } from './located-list.js';

/** Sets the environment's profiles from `spring.profiles.*`, and returns those whose files are to be read. */
export function activateProfiles(environment: Environment, additional: readonly string[]): readonly string[] {
  const binder = new Binder(environment);
  const included = [...environment.propertySources].flatMap(
    (source) => locatedList(new Binder(environment, [source]), 'spring.profiles.include') ?? [],
  );
  const chosen = locatedList(binder, 'spring.profiles.active') ?? [];
  const active = withGroups([...additional.map((text) => ({ text })), ...included, ...chosen], binder);
  const defaults = withGroups(locatedList(binder, 'spring.profiles.default') ?? [{ text: 'default' }], binder);
  environment.setActiveProfiles(...active);
  environment.setDefaultProfiles(...defaults);
  return active.length > 0 ? active : defaults;
}

/** Each profile is followed by the members of its group, so their files outrank its own. */
function withGroups(profiles: readonly LocatedText[], binder: Binder): string[] {
  const expanded = new Set<string>();
  const pending = profiles.toReversed();
  for (let profile = pending.pop(); profile; profile = pending.pop()) {
    const name = validName(profile);
    if (expanded.has(name)) continue;
    expanded.add(name);
    pending.push(...(locatedList(binder, `spring.profiles.group.${name}`) ?? []).reverse());
  }
  return [...expanded];
}

/** The name becomes part of a file's name, so it must not be able to lead elsewhere. */
function validName({ text, origin }: LocatedText): string {
  // The first pattern is there for speed: the second takes milliseconds to compile.
  if (/^[a-z]{1,100}$/.test(text) || /^[\p{L}\p{N}][\p{L}\p{N}_.+@-]{0,99}$/u.test(text)) return text;
  throw new VernalError(`${JSON.stringify(text)} cannot be the name of a profile.`, {
    code: 'VERNAL_INVALID_PROFILE',
    details: { At: origin && describeOrigin(origin) },
    facts: { profile: text, origin },
    fix: 'start a name with a letter or a digit, go on with those and - _ . + @, and put commas between names.',
  });
}
