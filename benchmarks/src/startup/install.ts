import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { compile, generate, ROOT } from '../harness/generate.js';
import { APPLICATIONS } from './applications.js';

/** Writes and compiles one of the applications, and returns its folder. */
export function install(topic: string, name: keyof typeof APPLICATIONS, size: number): string {
  const folder = generate(`${topic}/${name.replace(/\W+/g, '-')}-${size}`, APPLICATIONS[name](size));
  // Beside the package.json, as after an install, since Node looks for it afresh from every file.
  symlinkSync(join(ROOT, name.startsWith('NestJS 11') ? 'nest-11' : '', 'node_modules'), join(folder, 'node_modules'));
  compile(folder);
  return folder;
}
