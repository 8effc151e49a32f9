import type { ClassOutline, SourceLocator } from '@vernal/core/tooling';
import type { BuildFolder } from './build-folder.js';
import { FILES, type Outlines, ROW_LENGTH, type Sources } from './manifest.js';

interface Place {
  readonly file: string;
  readonly line: number;
}

/**
 * Leads from the bundle back to the sources. A source map of this size takes a third of a second to decode, which the
 * first logged error would pay, so the build writes a sorted table that is searched as it is.
 */
export class BundleSources implements SourceLocator {
  #table: { readonly rows: Buffer; readonly sources: Sources } | undefined;
  #outlines: Outlines | undefined;

  constructor(private readonly folder: BuildFolder) {}

  moduleAt(script: string, line: () => number): string {
    return (script === FILES.bundle && this.#find(line(), 1)?.module) || script;
  }

  placeAt({ file, line, column }: Place & { readonly column: number }): Place | undefined {
    return file === FILES.bundle ? this.#find(line, column) : undefined;
  }

  outlineOf({ file }: Place): readonly ClassOutline[] {
    this.#outlines ??= this.folder.readJson<Outlines>(FILES.outlines);
    return this.#outlines[this.folder.relative(file) ?? ''] ?? [];
  }

  /** Makes every stack name the sources, through the hook that V8 has for it. */
  mapStacks(): void {
    // oxlint-disable-next-line typescript/unbound-method -- Node calls it with no receiver too
    const format = Error.prepareStackTrace ?? formatStack;
    Error.prepareStackTrace = (error, frames) => {
      const stack: unknown = format(error, frames);
      try {
        return typeof stack === 'string' ? this.#mapStack(stack) : stack;
      } catch {
        // The table cannot be read, as when no file handle is left. The error itself matters more.
        return stack;
      }
    };
  }

  #mapStack(stack: string): string {
    const [head, ...afterBundle] = stack.split(FILES.bundle);
    const mapped = afterBundle.map((text) => {
      const [position = '', line, column] = /^:(\d+):(\d+)/.exec(text) ?? [];
      const place = position ? this.#find(Number(line), Number(column)) : undefined;
      return place ? `${place.file}:${place.line}${text.slice(position.length)}` : FILES.bundle + text;
    });
    return head + mapped.join('');
  }

  #find(line: number, column: number): (Place & { readonly module: string }) | undefined {
    const { folder } = this;
    this.#table ??= { rows: folder.read(FILES.positions), sources: folder.readJson<Sources>(FILES.sources) };
    const { rows, sources } = this.#table;
    const cell = (row: number, index: number): number => rows.readUInt32LE((row * ROW_LENGTH + index) * 4);
    let [low, high] = [0, rows.length / ROW_LENGTH / 4];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((cell(middle, 0) - line || cell(middle, 1) - column) <= 0) low = middle + 1;
      else high = middle;
    }
    if (low === 0 || cell(low - 1, 0) !== line) return undefined;
    const [module, source] = sources[cell(low - 1, 2)]!;
    return { module: folder.absolute(module), file: folder.absolute(source), line: cell(low - 1, 3) };
  }
}

function formatStack(error: Error, frames: readonly unknown[]): string {
  return [Error.prototype.toString.call(error), ...frames].join('\n    at ');
}
