import type { FactoryEntry } from './factory-entry.js';

/** A package that has a `"spring.factories"` section. It is plain data, so a build can record it. */
export interface StarterPackage {
  readonly name: string;
  readonly version: string | undefined;
  /** Absolute. The paths of its entries start from here. */
  readonly folder: string;
  /** The section as it is written. */
  readonly factories: unknown;
  /** The names of the starters that it depends on. */
  readonly brings: readonly string[];
}

/** The starters of an application. */
export interface Discovery {
  readonly application: Pick<StarterPackage, 'name' | 'brings'>;
  /** Sorted by name. The application itself may be one. */
  readonly starters: readonly StarterPackage[];
  readonly warnings: readonly string[];
}

/**
 * Where an application's starters come from: the installed packages, or a list that a build wrote. Which of their
 * entries count is decided elsewhere, at each start, so both give the same beans.
 */
export abstract class StarterSource {
  /** It imports nothing. */
  abstract discover(): Discovery;

  /** Runs the file of an entry, and gives its exports. */
  abstract importFile(entry: FactoryEntry): Promise<Readonly<Record<string, unknown>>>;
}
