// Loads a starter's entries as boot would in an application.
import { existsSync } from 'node:fs';
import { relative } from 'node:path';
import type { FactoryEntry } from '@vernal/boot/tooling';
import type { Class, VernalError } from '@vernal/core';
import { importVernal } from '../project/import-vernal.js';
import { answerAndExit, takeRequest } from '../project/probe-process.js';
import { autoConfigurationProblems } from './auto-configuration-problems.js';
import type { Problem, StarterAnswer, StarterQuestion } from './problem.js';

const question = takeRequest<StarterQuestion>()!;
const { folder } = question;
const vernal = await importVernal(question.bootFolder);
const { boot, core } = vernal;
answerAndExit(await answer().catch((error: unknown) => ({ entries: [], problems: problemsOf(error) })));

async function answer(): Promise<StarterAnswer> {
  if (question.task === 'compare') return { entries: [], problems: await autoConfigurationProblems(vernal, question) };
  return examine(question.keys, question.task === 'load' ? question.ids : []);
}

async function examine(keys: readonly string[], ids: readonly string[]): Promise<StarterAnswer> {
  const loader = boot.SpringFactoriesLoader.of(new core.ResourceLoader(folder));
  const own = (key: string): FactoryEntry[] =>
    loader.getEntries(key).filter(({ packageFolder }) => packageFolder === folder);
  const entries = keys.flatMap(own);
  const autoConfigurations = new Set(own('EnableAutoConfiguration'));
  const { name, warnings } = loader.starters.find((starter) => starter.folder === folder)!;
  const problems: Problem[] = (ids.length === 0 ? warnings : []).map((message) => ({
    code: 'VERNAL_INVALID_FACTORIES',
    message: withoutFolder(message),
    fix: undefined,
  }));
  for (const entry of entries.filter(({ id }) => ids.includes(id))) {
    try {
      const [type] = await loader.loadClasses([entry]);
      if (autoConfigurations.has(entry)) problems.push(...compareOnClass(entry, type!));
    } catch (error) {
      problems.push(...problemsOf(error));
    }
  }
  const migrations = loader.getFolders('Migrations').filter(({ packageName }) => packageName === name);
  if (ids.length === 0) problems.push(...migrations.flatMap((entry) => checkPacked(entry.folder)));
  return { entries, problems };
}

function checkPacked(path: string): Problem[] {
  if (['sqlite', 'postgresql', 'mysql'].some((vendor) => existsSync(path.replaceAll('{vendor}', vendor)))) return [];
  const message = `"Migrations" lists ${withoutFolder(path)}, which is not among the packed files.`;
  return [{ code: 'VERNAL_INVALID_FACTORIES', message, fix: 'add the folder to "files", or correct the entry.' }];
}

function compareOnClass({ id, onClass, file }: FactoryEntry, type: Class): Problem[] {
  const declared = core.AnnotationMetadata.introspect(type)
    .getAllAnnotationAttributes(boot.ConditionalOnClass)
    .flatMap(({ value }) => value);
  const code = 'VERNAL_STARTER_ON_CLASS';
  return [
    ...onClass
      .filter((name) => !declared.includes(name))
      .map((name) => ({
        code,
        message: `The entry ${id} has "${name}" in "onClass", and its class has no such condition.`,
        fix: `put @ConditionalOnClass('${name}') on the class, so that the condition also holds where it is imported directly.`,
      })),
    ...declared
      .filter((name) => !onClass.includes(name))
      .map((name) => ({
        code,
        message: `${type.name} has @ConditionalOnClass('${name}'), and its entry lacks that in "onClass".`,
        fix: `write { "class": "./${relative(folder, file)}#${type.name}", "onClass": ${JSON.stringify(declared)} }, so that the file is not imported in vain.`,
      })),
  ];
}

function problemsOf(error: unknown): Problem[] {
  if (!(error instanceof core.VernalError)) throw error;
  return (error instanceof core.WiringError ? error.errors : [error]).map((fault) => ({
    code: fault.code,
    message: withoutFolder(fault.summary),
    fix: fixFor(fault),
  }));
}

/** Boot's own advice for a missing module is meant for the starter's user, not its author. */
function fixFor({ cause, fix }: VernalError): string | undefined {
  if (!String((cause as NodeJS.ErrnoException | undefined)?.code).endsWith('MODULE_NOT_FOUND'))
    return fix && withoutFolder(fix);
  return 'list a file in "files", and a package in "dependencies" or "peerDependencies". An optional peer must also be in the entry\'s "onClass", and installed for this check.';
}

function withoutFolder(text: string): string {
  return text.replaceAll(folder, '.');
}
