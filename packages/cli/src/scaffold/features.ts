import { CommandError, suggestions } from '../terminal/command-error.js';

/** The libraries that an application needs beside each starter. */
const FEATURES = {
  web: {},
  data: { kysely: '^0.28.0' },
  cache: {},
  scheduling: {},
  actuator: {},
} as const;

export type Feature = keyof typeof FEATURES;
export const FEATURE_NAMES = Object.keys(FEATURES) as Feature[];

/** Reads `--with`. The actuator is served over HTTP, so it brings `web`. */
export function parseFeatures(given: readonly string[]): Feature[] {
  for (const name of given) {
    if (Object.hasOwn(FEATURES, name)) continue;
    const [nearest] = suggestions(name, FEATURE_NAMES);
    throw new CommandError(`There is no starter "${name}".`, {
      code: 'VERNAL_CLI_UNKNOWN_NAME',
      fix: nearest ? `did you mean ${nearest}?` : `choose among ${FEATURE_NAMES.join(', ')}.`,
    });
  }
  return FEATURE_NAMES.filter((name) => given.includes(name) || (name === 'web' && given.includes('actuator')));
}

export function librariesOf(features: readonly Feature[]): Record<string, string> {
  return Object.fromEntries(features.flatMap((feature) => Object.entries<string>(FEATURES[feature])));
}
