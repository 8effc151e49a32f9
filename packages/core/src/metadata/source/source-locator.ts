import type { Position } from './inspect.js';
import type { ClassOutline } from './outline.js';
import { type Place, SourceFiles } from './source-file.js';

/** Leads from running code back to where it was written: by the files on disk, or by what a build recorded. */
export interface SourceLocator {
  /** The file of the module that holds a line of a script. Finding the line takes time, so it is asked for. */
  moduleAt(script: string, line: () => number): string;
  /** The original place of a position in a script. */
  placeAt(position: Position): Place | undefined;
  /** The classes in the file of a place. With `word`, a file that lacks it need not be parsed, and may give none. */
  outlineOf(place: Place, word?: string): readonly ClassOutline[];
}

let locator: SourceLocator = new SourceFiles();

export function sourceLocator(): SourceLocator {
  return locator;
}

/** For a build, before the application's code runs. */
export function setSourceLocator(replacement: SourceLocator): void {
  locator = replacement;
}
