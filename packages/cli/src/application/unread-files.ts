import { join, normalize, sep } from 'node:path';
import glob from 'fast-glob';
import type { Project } from '../project/project.js';
import type { Findings } from './findings.js';

const AMONG_SOURCES = '{src,src/resources,src/main/resources,resources}/application.{yml,yaml,properties}';

/** Warns of an `application.yml` that lies where Spring would look for it, unless some value came from that folder. */
export function unreadFiles({ folder }: Project, { settings }: Findings): string[] {
  const origins = settings.flatMap((setting) => [setting, ...setting.overridden]).map(({ origin }) => origin);
  return glob
    .sync(AMONG_SOURCES, { cwd: folder, suppressErrors: true })
    .map((file) => normalize(file))
    .filter((file) => !origins.some((origin) => origin.startsWith(join(file, '..') + sep)))
    .map((file) => `${file} is not read. Move it beside package.json.`);
}
