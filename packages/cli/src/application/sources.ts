import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { listSources } from '../project/build-output.js';
import type { Project } from '../project/project.js';

const TEST_FILE = /\.(?:test|spec)\.|(?:^|[\\/])__tests__[\\/]/;
/** Only comments that start a line, since a path such as `'/files/**'` looks like the start of one too. */
const COMMENT = /^[ \t]*(?:\/\/.*|\/\*[^]*?\*\/)/gm;

export interface Source {
  /** From the project's folder. */
  readonly file: string;
  readonly code: string;
}

/** The application's TypeScript, without its tests and comments. */
export function readSources(project: Project): Source[] {
  return listSources(project)
    .map((path) => ({ path, file: relative(project.folder, path) }))
    .filter(({ file }) => !TEST_FILE.test(file))
    .map(({ path, file }) => ({ file, code: withoutComments(readFileSync(path, 'utf8')) }));
}

/** Keeps the line ends, so that lines keep their numbers. */
function withoutComments(source: string): string {
  return source.replace(COMMENT, (comment) => comment.replace(/[^\n]/g, ''));
}
