import { readFileSync } from 'node:fs';
import { SourceMap, type SourceMapPayload } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Position } from './inspect.js';
import { type ClassOutline, readOutline } from './outline.js';

/** A line of a file. */
export interface Place {
  readonly file: string;
  readonly line: number;
  /** The text, where a source map carries it. */
  readonly source?: string | undefined;
}

interface LoadedMap {
  readonly url: URL;
  readonly payload: SourceMapPayload;
  readonly map: SourceMap;
}

// A report asks about many classes in one go. The caches end with that turn, so they hold no memory and never go stale.
function cachedForThisTurn<T>(): (key: string, make: () => T) => T {
  const cache = new Map<string, T>();
  return (key, make) => {
    if (cache.size === 0) queueMicrotask(() => cache.clear());
    if (!cache.has(key)) cache.set(key, make());
    return cache.get(key) as T;
  };
}

const maps = cachedForThisTurn<LoadedMap | undefined>();
const texts = cachedForThisTurn<string | undefined>();
const outlines = cachedForThisTurn<readonly ClassOutline[]>();

/** Finds places by the source maps and the sources on disk. */
export class SourceFiles {
  moduleAt(script: string): string {
    return script;
  }

  placeAt(position: Position): Place | undefined {
    return originalPlace(position);
  }

  outlineOf({ file, source }: Place, word = ''): readonly ClassOutline[] {
    const text = texts(file, () => source ?? read(file));
    return text?.includes(word) ? outlines(file, () => readOutline(file, text)) : [];
  }
}

function originalPlace({ file, line, column }: Position): Place | undefined {
  try {
    const { url, payload, map } = maps(file, () => loadMap(file)) ?? {};
    const entry = map?.findEntry(line - 1, column - 1);
    if (!payload || !entry || !('originalSource' in entry)) return undefined;
    return {
      file: fileURLToPath(new URL(entry.originalSource, url)),
      line: entry.originalLine + 1,
      source: payload.sourcesContent?.[payload.sources.indexOf(entry.originalSource)],
    };
  } catch {
    // A missing or damaged map leaves the compiled position, which is still of use.
    return undefined;
  }
}

function loadMap(file: string): LoadedMap | undefined {
  const reference = /\/\/# sourceMappingURL=(\S+)\s*$/.exec(read(file) ?? '')?.[1];
  if (reference === undefined) return undefined;
  const inline = reference.startsWith('data:');
  const url = new URL(inline ? '' : reference, pathToFileURL(file));
  const json = inline ? Buffer.from(reference.split(',')[1]!, 'base64').toString() : read(url);
  if (json === undefined) return undefined;
  const payload = JSON.parse(json) as SourceMapPayload;
  return { url, payload, map: new SourceMap(payload) };
}

function read(file: string | URL): string | undefined {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}
