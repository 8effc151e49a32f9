import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import type { Discovery } from '@vernal/boot/tooling';
import type { FileDeclarations } from '@vernal/core/tooling';
import { staleOutputTest } from '../../project/build-output.js';
import type { CoreTooling } from '../../project/import-vernal.js';
import { CommandError } from '../../terminal/command-error.js';
import { FILES } from '../runtime/manifest.js';
import { codeFoldersOf, declaredBy, type Package, type Packages } from './packages.js';
import { type ModuleFacts, readModule } from './read-module.js';
import { SharedHelpers } from './shared-helpers.js';

const FRAMEWORK = ['@vernal/core', '@vernal/boot'];
/** A project may list these among its dependencies, and they would bring a bundler and a test runner along. */
const TOOLS = ['@vernal/cli', '@vernal/test'];

/** The code that may hold beans, read before anything is bundled: the application, and the packages that use Vernal. */
export class Survey {
  readonly members = new Set<Package>();
  readonly modules = new Map<string, ModuleFacts>();
  /** The folders that a scan may name. */
  readonly folders = new Set<string>();
  /** What a scan would find in each file of those folders. */
  readonly classes = new Map<string, FileDeclarations>();
  readonly helpers = new SharedHelpers();

  private constructor(
    private readonly packages: Packages,
    private readonly core: CoreTooling,
  ) {}

  /** @param codeFolder Where the application's compiled code is. */
  static async of(packages: Packages, codeFolder: string, discovery: Discovery, core: CoreTooling): Promise<Survey> {
    const survey = new Survey(packages, core);
    const { members, modules } = survey;
    members.add(packages.application);
    for (const { folder } of discovery.starters) members.add(packages.at(folder));
    for (const member of members)
      for (const dependency of packages.dependenciesOf(member).values())
        if (usesVernal(dependency) && isInUse(dependency, member, packages)) members.add(dependency);
    refuseSecondCopies(members);

    for (const member of members)
      for (const folder of member === packages.application ? [codeFolder] : codeFoldersOf(member))
        await survey.#read(folder);
    for (const { file, scanned } of modules.values())
      for (const base of [dirname(file), packages.application.folder])
        for (const folder of scanned) await survey.#read(resolve(base, folder));
    return survey;
  }

  async #read(folder: string): Promise<void> {
    const isRead = [...this.folders].some((known) => join(folder, sep).startsWith(join(known, sep)));
    if (isRead || !existsSync(folder) || !statSync(folder).isDirectory()) return;
    const owner = this.packages.at(realpathSync(folder));
    if (!this.members.has(owner)) return;
    const isApplication = owner === this.packages.application;
    const isFramework = FRAMEWORK.includes(owner.name);
    const isStale = isApplication ? staleOutputTest(owner) : () => false;
    if (!isFramework) this.folders.add(folder);

    for (const name of await this.core.listCode(folder, false)) {
      const file = join(folder, name);
      if (this.modules.has(file) || isStale(file) || isBuildOutput(file, folder)) continue;
      const text = this.helpers.extractFrom(readCode(file));
      if (!isApplication && isForBrowsers(text)) continue;
      this.modules.set(file, readModule(file, text, this.core));
      if (!isFramework) this.classes.set(file, this.core.readDeclarations(file, text));
    }
  }
}

/** Decoded as Node decodes a module: as UTF-8, without its byte-order mark. */
export function readCode(file: string): string {
  return new TextDecoder().decode(readFileSync(file));
}

function refuseSecondCopies(members: ReadonlySet<Package>): void {
  for (const name of FRAMEWORK) {
    const copies = [...members].filter((member) => member.name === name).map(({ folder }) => folder);
    if (copies.length < 2) continue;
    throw new CommandError(`${name} is installed more than once: ${copies.join(' and ')}.`, {
      code: 'VERNAL_CLI_BUILD_FAILED',
      fix: `list it under "peerDependencies" in the package that brings the second copy, and run "npm dedupe".`,
    });
  }
}

function usesVernal(candidate: Package): boolean {
  if (TOOLS.includes(candidate.name)) return false;
  return [candidate.name, ...declaredBy(candidate)].some((name) => FRAMEWORK.includes(name));
}

/** A starter's optional peer may be there only because the starter is linked from where it is developed. */
function isInUse({ name }: Package, user: Package, packages: Packages): boolean {
  const isOptional = user.manifest.peerDependenciesMeta?.[name]?.optional;
  return !isOptional || packages.visibleFrom(packages.application.folder).has(name);
}

/** A minified script that does not mention Vernal is a file to serve, and can be megabytes long. */
function isForBrowsers(text: string): boolean {
  return !text.includes('@vernal/') && text.length / text.split('\n').length > 1000;
}

/** Plain JavaScript may lie at the top of a project, beside the builds that were made from it. */
function isBuildOutput(file: string, folder: string): boolean {
  return existsSync(join(folder, relative(folder, file).split(sep)[0]!, FILES.manifest));
}
