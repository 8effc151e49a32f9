import { existsSync, realpathSync, statSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import type { ResourceLoader } from '@vernal/core';
import glob from 'fast-glob';
import type { LoadKind } from '../runtime/manifest.js';
import { packageNameOf } from '../runtime/specifiers.js';
import { declaredBy, type Package, type Packages } from './packages.js';
import type { ModuleFacts } from './read-module.js';
import type { Survey } from './survey.js';

const SPECIFIER = /^[@#]?[\w.-]+(\/[\w.@-]+)*$/;
const CLASS_ID = /([@#]?[\w./-]+)#[\w$]+/g;
/** Core uses these to look through files and `node_modules`, for which the build's records stand in. */
const REPLACED_IN_CORE = ['oxc-parser', 'import-meta-resolve'];

/**
 * The modules that are asked for by name while the application runs, as through `createRequire` or a class id.
 * No bundler can follow such a call, but the name is written somewhere. So where a package makes one, each of its
 * strings that names one of its dependencies is taken to be loaded.
 */
export class Links {
  /** The files to make loadable. */
  readonly loaded: Record<LoadKind, Set<string>> = { import: new Set(), require: new Set() };
  /** What each package's specifiers stand for. */
  readonly resolutions = new Map<Package, Record<LoadKind, Map<string, string | undefined>>>();
  /** The files that are resolved, perhaps to read what lies beside them. */
  readonly located = new Set<string>();

  constructor(
    private readonly packages: Packages,
    private readonly resourceLoader: ResourceLoader,
  ) {}

  get size(): number {
    return this.loaded.import.size + this.loaded.require.size;
  }

  addSurvey(survey: Survey): void {
    const modulesOf = new Map([...survey.members].map((member) => [member, [] as ModuleFacts[]]));
    for (const facts of survey.modules.values()) modulesOf.get(this.packages.holding(facts.file))?.push(facts);

    const undeclared = new Set<string>();
    for (const [member, modules] of modulesOf) {
      // The name may be written in one module of a package, and loaded by another.
      const kinds = new Set(modules.flatMap(({ computes }) => [...computes]));
      // Core imports only what a scan or a class id names.
      if (member.name === '@vernal/core') kinds.delete('import');
      for (const facts of modules) {
        this.addModule(facts, kinds);
        for (const text of [...facts.strings, ...facts.tested]) this.#addName(text, facts.file);
        if (!kinds.has('require')) continue;
        for (const text of facts.strings)
          if (SPECIFIER.test(text) && !member.manifest.dependencies?.[packageNameOf(text)]) undeclared.add(text);
      }
      this.#addFactories(member);
    }
    for (const [file, { classes }] of survey.classes)
      for (const { factory } of classes) if (factory?.from) this.load('import', factory.from, file);

    // A package may load a library on behalf of another, from that one's place.
    const loaded = [...this.loaded.require].map((file) => this.packages.holding(file));
    for (const other of new Set([...survey.members, ...loaded])) {
      if (other === this.packages.application) continue;
      for (const text of undeclared)
        if (other.manifest.dependencies?.[packageNameOf(text)] && !isReplaced(text, other))
          this.load('require', text, manifestOf(other));
    }
  }

  addModule(facts: ModuleFacts, kinds: ReadonlySet<LoadKind> = facts.computes): void {
    const { file } = facts;
    const owner = this.packages.holding(file);
    const declared = new Set([owner.name, ...declaredBy(owner)]);
    for (const text of kinds.size > 0 ? facts.strings : []) {
      const isOwnFile = /^\.\.?\/.*\w$/.test(text) && facts.computes.size > 0;
      const isDependency = SPECIFIER.test(text) && declared.has(packageNameOf(text)) && text !== owner.name;
      if ((isOwnFile || isDependency) && !isReplaced(text, owner))
        for (const kind of kinds) this.load(kind, text, file);
    }
    for (const prefix of facts.computes.size > 0 ? facts.prefixes : [])
      for (const name of glob.sync('*.{js,cjs,mjs}', { cwd: resolve(dirname(file), prefix), suppressErrors: true }))
        for (const kind of facts.computes) this.load(kind, prefix + name, file);
    for (const text of facts.resolved)
      for (const kind of ['import', 'require'] as const) {
        const target = this.#resolve(kind, text, file);
        if (target !== undefined) this.located.add(target);
      }
  }

  /** Takes in the ids such as `@acme/audit#FileAudit` in a text. */
  addClassIds(text: string, fromFile: string): void {
    if (!text.includes('#')) return;
    for (const word of text.split(/[^\w$@#./-]+/))
      for (const [, specifier] of word.length < 300 ? word.matchAll(CLASS_ID) : []) {
        if (specifier!.startsWith('.') || this.#mayResolve(specifier!, fromFile))
          this.load('import', specifier!, fromFile);
      }
  }

  load(kind: LoadKind, specifier: string, fromFile: string): void {
    const file = this.#resolve(kind, specifier, fromFile);
    if (file === undefined) return;
    if (/\.([cm]?js|node)$/.test(file)) this.loaded[kind].add(file);
    else this.located.add(file);
  }

  /** A condition may ask whether the module is there, and a class id has it imported. */
  #addName(text: string, fromFile: string): void {
    if (SPECIFIER.test(text) && this.#mayResolve(text, fromFile)) this.#resolve('import', text, fromFile);
    this.addClassIds(text, fromFile);
  }

  #addFactories(starter: Package): void {
    const texts = JSON.stringify(starter.manifest['spring.factories'] ?? {}).split(/\s*[",]\s*/);
    for (const text of texts) {
      this.#addName(text, manifestOf(starter));
      const [, path] = /^(.+)#[^#]+$/.exec(text) ?? [];
      if (path) this.load('import', `./${path}`, manifestOf(starter));
    }
  }

  #mayResolve(specifier: string, fromFile: string): boolean {
    const { packages } = this;
    const name = packageNameOf(specifier);
    const isFound = (from: Package): boolean => from.name === name || packages.visibleFrom(from.folder).has(name);
    return specifier.startsWith('#') || [packages.holding(fromFile), packages.application].some(isFound);
  }

  #resolve(kind: LoadKind, specifier: string, fromFile: string): string | undefined {
    if (isBuiltin(specifier)) return undefined;
    const find = (): string | undefined => {
      const file = kind === 'import' ? this.#findImport(specifier, fromFile) : findRequired(specifier, fromFile);
      return file !== undefined && existsSync(file) && statSync(file).isFile() ? realpathSync(file) : undefined;
    };
    if (specifier.startsWith('.')) return find();
    const owner = this.packages.holding(fromFile);
    if (!this.resolutions.has(owner)) this.resolutions.set(owner, { import: new Map(), require: new Map() });
    const known = this.resolutions.get(owner)![kind];
    if (!known.has(specifier)) known.set(specifier, find());
    return known.get(specifier);
  }

  #findImport(specifier: string, fromFile: string): string | undefined {
    if (specifier.startsWith('.')) return resolve(dirname(fromFile), specifier);
    return this.resourceLoader.resolveModule(specifier, fromFile);
  }
}

function findRequired(specifier: string, fromFile: string): string | undefined {
  try {
    return createRequire(fromFile).resolve(specifier);
  } catch {
    return undefined;
  }
}

function isReplaced(specifier: string, owner: Package): boolean {
  return owner.name === '@vernal/core' && REPLACED_IN_CORE.includes(specifier);
}

export function manifestOf({ folder }: Package): string {
  return join(folder, 'package.json');
}
