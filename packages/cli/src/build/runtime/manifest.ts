// What `vernal build` writes and the launcher reads. Every path starts from the build's folder and has `/` in it.
import type { Discovery } from '@vernal/boot/tooling';
import type { ClassOutline, FileDeclarations } from '@vernal/core/tooling';

/** The files that a build adds to the application's own. */
export const FILES = {
  launcher: 'app.js',
  bundle: 'vernal/bundle.js',
  manifest: 'vernal/manifest.json',
  positions: 'vernal/positions.bin',
  sources: 'vernal/sources.json',
  outlines: 'vernal/outlines.json',
  /** What the bundled packages need on disk. */
  packages: 'vernal/packages',
  /** The packages that Node loads itself. */
  external: 'vernal/external',
} as const;

/** The name by which bundled code reaches its {@link Host}. */
export const HOST = '__vernal';
/** The start of a specifier that stands for a file in the build's folder. */
export const ON_DISK = 'vernal-file:';

export type LoadKind = 'import' | 'require';

/** For each specifier, its file. `null` says that its package is installed and has no such module. */
export type Resolutions = Record<LoadKind, Record<string, string | null>>;

export interface BuildManifest {
  readonly entry: string;
  readonly coreTooling: string;
  readonly bootTooling: string;
  /** By the folder of the package that asks. The application's is the empty text. */
  readonly resolutions: Readonly<Record<string, Resolutions>>;
  /** The packages that the application could have imported. */
  readonly installed: readonly string[];
  readonly folders: readonly string[];
  readonly classes: readonly (readonly [file: string, declarations: FileDeclarations])[];
  readonly discovery: Discovery;
}

/** A row of the position table is a line and a column of the bundle, an index into the sources, and a line there. */
export const ROW_LENGTH = 4;
export type Sources = readonly (readonly [module: string, source: string])[];
export type Outlines = Readonly<Record<string, readonly ClassOutline[]>>;

/** For each file that can be asked for while the application runs, the function that runs it. */
export interface Loaders {
  readonly import: Readonly<Record<string, () => Promise<unknown>>>;
  readonly require: Readonly<Record<string, () => unknown>>;
}

/** What bundled code calls in the place of Node's module system. `file` is always the caller's own. */
export interface Host {
  define(loaders: Loaders): void;
  meta(file: string): ImportMeta;
  import(file: string, specifier: unknown, options?: ImportCallOptions): Promise<unknown>;
  requireFrom(file: string): NodeJS.Require;
  /** Stands for a built-in module, and loads it when a member is first used. */
  requireLater(builtin: string): object;
  /** Enters a CommonJS module in `require.cache`. */
  remember(file: string, module: object): void;
  /** `require.main`, as the module itself sees it. */
  mainModule(file: string, module: object): object | undefined;
  missing(file: string, specifier: string): never;
  declareClass(file: string, type: unknown): void;
}
