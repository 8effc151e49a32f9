import { readdirSync, realpathSync, statSync } from 'node:fs';
import { sep } from 'node:path';
import { VernalError } from '../support/vernal-error.js';

export interface ScannedFile {
  readonly file: string;
  /** From the scanned folder, with `/` and without the extension. */
  readonly path: string;
}

const NOT_APPLICATION_CODE = /\.(test|spec|d)\.[cm]?[jt]sx?$/;
const NOT_ENTERED = new Set(['node_modules', '__tests__']);
const SOURCE = /\.[cm]?tsx?$/;
const SCRIPT = /\.[cm]?js$/;
const OUTPUT = /^(dist|build|out|coverage)\//;

/** The code files under a folder, sorted. TypeScript counts only when the scanning code itself runs as TypeScript. */
export function listFiles(folder: string, includeSources: boolean): ScannedFile[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new VernalError(`There is no folder ${folder} to scan.`, {
      code: 'VERNAL_RESOURCE_NOT_FOUND',
      facts: { path: folder },
      fix: "give basePackages as folders, relative to the annotated class's file.",
    });
  }
  const root = realpathSync(folder).replace(/[\\/]?$/, sep);
  const isCode = (name: string): boolean =>
    includeSources ? SOURCE.test(name) || (SCRIPT.test(name) && !OUTPUT.test(name)) : SCRIPT.test(name);
  const names = namesUnder(root)
    .filter((name) => isCode(name) && !NOT_APPLICATION_CODE.test(name))
    .sort();
  const sources = new Set(includeSources ? names.filter((name) => SOURCE.test(name)).map(withoutExtension) : []);
  return names
    .map((name) => ({ file: root + name.replaceAll('/', sep), path: withoutExtension(name) }))
    .filter(({ file, path }) => !sources.has(path) || SOURCE.test(file));
}

export function isSourceFile(file: string | undefined): boolean {
  return file !== undefined && SOURCE.test(file);
}

/** Node's own recursive listing cannot stay out of `node_modules`, and a glob library takes longer to load than a scan. */
function namesUnder(root: string): string[] {
  const names: string[] = [];
  const folders = [''];
  for (const folder of folders) {
    for (const entry of readdirSync(root + folder, { withFileTypes: true })) {
      if (entry.name.startsWith('.')) continue;
      if (entry.isFile()) names.push(folder + entry.name);
      else if (entry.isDirectory() && !NOT_ENTERED.has(entry.name)) folders.push(`${folder}${entry.name}/`);
    }
  }
  return names;
}

function withoutExtension(name: string): string {
  return name.slice(0, name.lastIndexOf('.'));
}
