import { describeOrigin, type PropertyOrigin, VernalError } from '@vernal/core';
import { type Binder, TEXT_LIST } from '../binding/binder.js';

export interface LocatedText {
  readonly text: string;
  readonly origin?: PropertyOrigin;
}

/** The items of a list that are not blank, each with where it was written. */
export function locatedList(binder: Binder, key: string): LocatedText[] | undefined {
  const { children } = binder.collect(key, TEXT_LIST);
  return binder
    .bindList(key)
    ?.map((text, index) => {
      const { source, key: spelt } = children!.get(String(index))!.entry!;
      return { text: text.trim(), origin: source.getOrigin(spelt) };
    })
    .filter(({ text }) => text !== '');
}

/** Adds the place in the configuration to an error that knows nothing of it. */
export function locatedAt<T>(origin: PropertyOrigin, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof VernalError)) throw error;
    throw error.amend({ details: { At: describeOrigin(origin) } });
  }
}
