import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { BuildContext } from './build-context.js';
import type { Package } from './packages.js';
import { type ModuleFacts, usesOwnLocation } from './read-module.js';

/** Every start loads these, and only a transport needs their workers. */
const KEPT_IN_BUNDLE = ['pino', 'thread-stream'];

/**
 * The libraries that give the path of a script of their own which nothing imports, as one does to start a worker. The
 * script would be missing from a bundle, and perhaps not be missed until a request needs it.
 */
export function startingOwnScripts(
  modules: ReadonlyMap<string, ModuleFacts | undefined>,
  { packages, survey }: BuildContext,
): Package[] {
  const startsScript = (facts: ModuleFacts): boolean =>
    [...facts.resolved, ...(usesOwnLocation(facts) ? facts.strings : [])]
      .filter((text) => /^[\w./-]+\.[cm]?js$/.test(text))
      .map((text) => resolve(dirname(facts.file), text))
      .some((script) => !modules.has(script) && existsSync(script));
  const holders = [...modules].flatMap(([file, facts]) => (facts && startsScript(facts) ? packages.holding(file) : []));
  return holders.filter((each) => !survey.members.has(each) && !KEPT_IN_BUNDLE.includes(each.name) && !hasPeers(each));
}

/** Outside the bundle it would get a second copy of what it must share with the application. */
function hasPeers({ manifest: { peerDependencies = {}, peerDependenciesMeta } }: Package): boolean {
  return Object.keys(peerDependencies).some((name) => !peerDependenciesMeta?.[name]?.optional);
}
