import { existsSync, readFileSync } from 'node:fs';
import type { SourceMapPayload } from 'node:module';
import { resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { decode } from '@jridgewell/sourcemap-codec';
import type { ClassOutline } from '@vernal/core/tooling';
import type { BuildContext } from '../analysis/build-context.js';
import { readCode } from '../analysis/survey.js';
import type { Outlines, Sources } from '../runtime/manifest.js';
import type { Bundle } from './bundle.js';

/** What a built application needs to name the source's file and line, without holding the source. */
export interface Positions {
  readonly rows: Buffer;
  readonly sources: Sources;
  readonly outlines: Outlines;
}

/** For a line and column of a module, from 0: the index of its source, and the line there, from 1. */
type Trace = (line: number, column: number) => readonly [source: number, line: number] | undefined;

export function recordPositions({ map }: Bundle, context: BuildContext): Positions {
  const tracer = new Tracer(context);
  const traces = map.sources.map((source) => tracer.traceOf(resolve(context.packages.application.folder, source)));
  const cells: number[] = [];
  decode(map.mappings).forEach((segments, line) => {
    let previous: ReturnType<Trace>;
    for (const segment of segments) {
      const place = segment.length === 1 ? undefined : traces[segment[1]]?.(segment[2], segment[3]);
      if (!place || (place[0] === previous?.[0] && place[1] === previous[1])) continue;
      cells.push(line + 1, previous ? segment[0] + 1 : 1, place[0], place[1]);
      previous = place;
    }
  });
  const rows = Buffer.alloc(cells.length * 4);
  cells.forEach((cell, index) => rows.writeUInt32LE(cell, index * 4));
  return { rows, sources: tracer.sources, outlines: tracer.outlines };
}

/** Follows the source maps of the code that may hold beans. A library's stack frames name its own files, as in Node. */
class Tracer {
  readonly sources: [module: string, source: string][] = [];
  readonly outlines: Record<string, readonly ClassOutline[]> = {};

  constructor(private readonly context: BuildContext) {}

  traceOf(module: string): Trace | undefined {
    if (module.includes('\0') || !existsSync(module)) return undefined;
    const { survey, packages } = this.context;
    const isMember = survey.members.has(packages.holding(module));
    const text = isMember ? (survey.modules.get(module)?.text ?? readCode(module)) : undefined;
    const { url, payload } = (text && readMap(module, text)) || {};
    if (!payload) {
      const index = this.#add(module, module, text);
      return (line) => [index, line + 1];
    }
    const indexes = payload.sources.map((name, at) => {
      const location = new URL(name, url);
      const source = location.protocol === 'file:' ? fileURLToPath(location) : module;
      return this.#add(
        module,
        source,
        payload.sourcesContent?.[at] ?? (existsSync(source) ? readCode(source) : undefined),
      );
    });
    const lines = decode(payload.mappings);
    return (line, column) => {
      const segment = lines[line]?.findLast(([start]) => start <= column) ?? lines[line]?.[0];
      return segment && segment.length !== 1 ? [indexes[segment[1]]!, segment[2] + 1] : undefined;
    };
  }

  #add(module: string, source: string, text: string | undefined): number {
    const { layout, packages, core } = this.context;
    const path = layout.pathOf(source, packages.holding(module));
    if (text !== undefined && /\bclass \w+ *(\{|<|extends|implements|$)/m.test(text)) {
      // Core does not hold an installed library to what it says that it implements.
      const isInstalled = module.split(sep).includes('node_modules');
      this.outlines[path] = core
        .readOutline(source, text)
        .map((each) => (isInstalled ? { ...each, implemented: [] } : each));
    }
    return this.sources.push([layout.pathOf(module), path]) - 1;
  }
}

function readMap(module: string, text: string): { url: URL; payload: SourceMapPayload } | undefined {
  const reference = /\/\/# sourceMappingURL=(\S+)\s*$/.exec(text)?.[1];
  if (reference === undefined) return undefined;
  const isInline = reference.startsWith('data:');
  try {
    const url = new URL(isInline ? '' : reference, pathToFileURL(module));
    const json = isInline ? Buffer.from(reference.split(',')[1]!, 'base64') : readFileSync(url);
    return { url, payload: JSON.parse(json.toString()) as SourceMapPayload };
  } catch {
    // A package may be published without its maps.
    return undefined;
  }
}
