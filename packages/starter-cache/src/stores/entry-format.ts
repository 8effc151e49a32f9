import { isDeepStrictEqual } from 'node:util';
import { deserialize, serialize } from 'node:v8';
import type { CacheEntry } from './cache-store.js';

/** The first byte of an entry. Entries outlive releases, so every later release must still read this version. */
const VERSION = 1;

/** Gives `undefined` for a value that would come back changed, as an instance of a class would. */
export function writeEntry(value: unknown): Buffer | undefined {
  try {
    const bytes = serialize(value);
    return isDeepStrictEqual(deserialize(bytes), value) ? Buffer.concat([Buffer.of(VERSION), bytes]) : undefined;
  } catch {
    return undefined;
  }
}

/** What a newer release or another program wrote counts as a miss. */
export function readEntry(bytes: Buffer): CacheEntry | undefined {
  try {
    return bytes[0] === VERSION ? { value: deserialize(bytes.subarray(1)) as unknown } : undefined;
  } catch {
    return undefined;
  }
}

/** The value as a hit would give it, or itself if it cannot be stored. */
export function copyValue(value: unknown): unknown {
  const bytes = typeof value === 'object' ? writeEntry(value) : undefined;
  return ((bytes && readEntry(bytes)) ?? { value }).value;
}
