import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describeStaleBuild } from '../project/build-output.js';
import { runProbe } from '../project/probe-process.js';
import { findProject, installedFolder, type Manifest, type Project, requireInstalled } from '../project/project.js';
import { CommandError } from '../terminal/command-error.js';
import { type Report, warn } from '../terminal/output.js';
import { count, NO, paragraphs, rows, YES } from '../terminal/text.js';
import { bringsStarters, dependenciesOf, startersAround } from './neighbours.js';
import { copyPacked, listPackedFiles } from './packed-copy.js';
import type { Problem, Request, StarterAnswer, StarterQuestion } from './problem.js';

export async function checkStarter(): Promise<Report> {
  const project = findProject();
  const { name, 'spring.factories': factories } = project.manifest;
  if (!factories) throw notAStarter('has no "spring.factories"');
  const stale = describeStaleBuild(project);
  if (stale) warn(stale);

  const files = await listPackedFiles(project);
  const keys = Object.keys(factories);
  const listing = await probe(project, files, [], { task: 'list', keys });
  const hasCode = listing.entries.length > 0;
  const isEmpty = !hasCode && listing.problems.length === 0 && Object.values(factories).flat().length === 0;
  if (isEmpty && !bringsStarters(project))
    throw notAStarter('lists nothing under "spring.factories" and depends on no starter');

  const problems = [...peerProblems(project.manifest, hasCode), ...listing.problems];
  // Entries that may count on the same optional packages are loaded together.
  for (const modules of new Set(listing.entries.map(({ onClass }) => onClass.join()))) {
    const group = listing.entries.filter(({ onClass }) => onClass.join() === modules);
    const ids = group.map(({ id }) => id);
    problems.push(...(await probe(project, files, group[0]!.onClass, { task: 'load', keys, ids })).problems);
  }
  if (problems.length === 0 && installedFolder(project, '@vernal/boot')) {
    const request = { task: 'compare', name: name!, files, neighbours: startersAround(project) } as const;
    problems.push(...(await probe(project, files, dependenciesOf(project.manifest), request)).problems);
  }

  const ok = problems.length === 0;
  const entries = listing.entries.map(({ id }) => id);
  const proof = hasCode ? `every entry loads from the ${count(files.length, 'packed file')}` : 'it has no code to load';
  const verdict = ok
    ? `${YES} ${name} is ready to publish: ${proof}.`
    : `${NO} ${name} has ${count(problems.length, 'fault')}.`;
  const describe = ({ code, message, fix }: Problem): string => `${code}: ${message}\n${rows([['Fix', fix]])}`.trim();
  return {
    failed: !ok,
    data: { ok, name, entries, faults: problems },
    text: () => paragraphs(...problems.map(describe), verdict),
  };
}

/** @param optional The optional packages that are to be present. */
async function probe(
  project: Project,
  files: readonly string[],
  optional: readonly string[],
  request: Request,
): Promise<StarterAnswer> {
  // An umbrella with an empty section needs no copy of boot, and there is nothing to ask it.
  if (request.task === 'list' && request.keys.length === 0) return { entries: [], problems: [] };
  const bootFolder = requireInstalled(project, '@vernal/boot');
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'vernal-starter-')));
  try {
    copyPacked(project, files, optional, folder);
    const question: StarterQuestion = { ...request, bootFolder, folder };
    const { answer } = await runProbe<StarterAnswer>(
      [fileURLToPath(import.meta.resolve('#starter-probe'))],
      folder,
      question,
    );
    const message = `Loading ${request.task === 'load' ? request.ids.join(', ') : 'the starter'} ended the process, or never finished.`;
    return (
      answer ?? {
        entries: [],
        problems: [{ code: 'VERNAL_FACTORY_NOT_LOADED', message, fix: 'let importing a file start nothing.' }],
      }
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function peerProblems({ dependencies, optionalDependencies, peerDependencies }: Manifest, hasCode: boolean): Problem[] {
  const code = 'VERNAL_STARTER_NOT_PEER';
  // An umbrella imports nothing, and depends on starters in order to bring them.
  const shared = hasCode ? /^@vernal\// : /^@vernal\/(core|boot)$/;
  const owned = Object.keys({ ...dependencies, ...optionalDependencies }).filter((name) => shared.test(name));
  const problems = owned.map((name) => ({
    code,
    message: `${name} is a dependency, so an application could end up with two copies of it.`,
    fix: 'move it to "peerDependencies", and add it to "devDependencies".',
  }));
  if (!hasCode || peerDependencies?.['@vernal/boot'] || owned.includes('@vernal/boot')) return problems;
  return [
    ...problems,
    { code, message: '@vernal/boot is not a peer dependency.', fix: 'add it to "peerDependencies".' },
  ];
}

function notAStarter(problem: string): CommandError {
  return new CommandError(`This package.json ${problem}, so the package is no starter.`, {
    code: 'VERNAL_CLI_NOT_A_STARTER',
    fix: 'run the command in a starter\'s folder. For an application, run "vernal check".',
  });
}
