import { isBuiltin } from 'node:module';
import { type OutputChunk, type Plugin, rolldown, RUNTIME_MODULE_ID } from 'rolldown';
import type { BuildContext } from '../analysis/build-context.js';
import { startingOwnScripts } from '../analysis/own-scripts.js';
import { mayGoBeyondImports, type ModuleFacts, readModule } from '../analysis/read-module.js';
import { readCode } from '../analysis/survey.js';
import { HOST, type LoadKind, ON_DISK } from '../runtime/manifest.js';
import { rewriteModule } from './rewrite-module.js';
import { builtinModule, importedModule, missingModule, requiredModule } from './stand-ins.js';

const ENTRY = '\0entry';

export interface Bundle {
  /** A script whose value is the function that defines the modules. Each runs when it is first asked for. */
  readonly code: string;
  /** Its source map, which leads to the modules as Node would have run them. */
  readonly map: { readonly mappings: string; readonly sources: readonly string[] };
  /** The files that went in, with the facts of those that were parsed. */
  readonly modules: ReadonlyMap<string, ModuleFacts | undefined>;
  /** The addons that are loaded from bundled packages. */
  readonly addons: ReadonlySet<string>;
}

export async function bundle(context: BuildContext): Promise<Bundle> {
  // A library may turn out to load another by name, which then has to go in too, or to need its files on disk.
  for (;;) {
    const known = context.links.size;
    const bundler = new Bundler(context);
    const { code, map } = await bundler.generate();
    if (context.links.size > known) continue;
    const unfit = startingOwnScripts(bundler.modules, context).filter((each) => !context.layout.externals.has(each));
    for (const each of unfit) context.layout.keepOutOfBundle(each);
    if (unfit.length > 0) continue;
    const head = `(async function (${HOST}, require) { 'use strict';\n${context.survey.helpers.definitions}`;
    return {
      code: `${head}${code.replace(/export \{\};\s*$/, '')}\n})`,
      map: { mappings: ';'.repeat(head.split('\n').length - 1) + map!.mappings, sources: map!.sources as string[] },
      modules: bundler.modules,
      addons: bundler.addons,
    };
  }
}

class Bundler {
  readonly modules = new Map<string, ModuleFacts | undefined>();
  readonly addons = new Set<string>();
  readonly #generated = new Map<string, string>();

  constructor(private readonly context: BuildContext) {
    this.#generated.set(
      ENTRY,
      `${HOST}.define({ import: {${this.#loaders('import')}}, require: {${this.#loaders('require')}} });`,
    );
  }

  async generate(): Promise<OutputChunk> {
    const { folder } = this.context.packages.application;
    const build = await rolldown({
      input: ENTRY,
      cwd: folder,
      platform: 'node',
      tsconfig: false,
      logLevel: 'silent',
      plugins: [this.#plugin()],
      // V8 would otherwise compile every module at once, and the code cache would hold those that no start runs.
      optimization: { pifeForModuleWrappers: false },
      // Its comments would name the folders of this machine.
      experimental: { attachDebugInfo: 'none' },
    });
    try {
      const { output } = await build.generate({
        dir: folder,
        format: 'esm',
        codeSplitting: false,
        strictExecutionOrder: true,
        polyfillRequire: false,
        // Class names become bean names.
        keepNames: true,
        comments: false,
        // V8 then keeps the text in one byte for each character.
        charset: 'ascii',
        sourcemap: 'hidden',
        sourcemapExcludeSources: true,
      });
      return output[0];
    } finally {
      await build.close();
    }
  }

  #loaders(kind: LoadKind): string {
    const { links, layout } = this.context;
    const bundled = [...links.loaded[kind]].filter((file) => this.#pathOnDisk(file) === undefined);
    return bundled
      .map((file) => `${JSON.stringify(layout.pathOf(file))}: () => ${kind}(${JSON.stringify(file)}),\n`)
      .join('');
  }

  #plugin(): Plugin {
    const redirect = this.#redirect.bind(this);
    const generated = this.#generated;
    const { packages, resolveAlias } = this.context;
    return {
      name: 'vernal',
      resolveId: {
        // A relative path with a script's extension stays in its package, and needs no decision.
        filter: { id: { exclude: /^\..*\.[cm]?js$/ } },
        async handler(specifier, importer, { kind }) {
          if (generated.has(specifier) || importer === ENTRY) return specifier;
          // The bundler's helpers import Node's `createRequire`, which goes unused.
          if (importer === RUNTIME_MODULE_ID) return { id: specifier, external: true, moduleSideEffects: false };
          const found = isBuiltin(specifier) ? null : await this.resolve(specifier, importer, { kind });
          const isOwn = !isBuiltin(specifier) && !found && packages.holding(importer!) === packages.application;
          const aliased = isOwn ? resolveAlias(specifier) : undefined;
          return aliased ?? redirect(specifier, found?.id, importer!, kind === 'require-call') ?? found;
        },
      },
      load: (id) => generated.get(id) ?? this.#load(id),
    };
  }

  /** What takes the place of a module that is built in, on disk or absent. */
  #redirect(specifier: string, file: string | undefined, importer: string, isRequired: boolean) {
    const path = file === undefined ? undefined : this.#pathOnDisk(file);
    if (file !== undefined && path === undefined) return undefined;
    const target = path === undefined ? specifier : ON_DISK + path;
    if (isRequired) return { id: target, external: 'absolute' as const };
    if (isBuiltin(specifier))
      return this.#generate(`builtin:${specifier.replace('node:', '')}`, () => builtinModule(specifier));
    if (path === undefined) {
      const from = this.context.layout.pathOf(importer);
      return this.#generate(`missing:${from}:${specifier}`, () => missingModule(from, specifier));
    }
    const required = this.#generate(`required:${path}`, () => requiredModule(target));
    return this.#generate(`imported:${path}`, () => importedModule(required));
  }

  #generate(name: string, write: () => string): string {
    // With no extension, the bundler tells the module's format by its syntax.
    const id = `\0${name.replaceAll('.', '_')}`;
    if (!this.#generated.has(id)) this.#generated.set(id, write());
    return id;
  }

  #pathOnDisk(file: string): string | undefined {
    const path = this.context.layout.pathOnDisk(file);
    if (file.endsWith('.node') && path === this.context.layout.pathOf(file)) this.addons.add(file);
    return path;
  }

  #load(file: string): string | undefined {
    if (file.startsWith('\0')) return undefined;
    const { core, packages, survey, links, layout } = this.context;
    this.modules.set(file, undefined);
    if (!/\.[cm]?js$/.test(file)) return undefined;

    const surveyed = survey.modules.get(file);
    const text = surveyed?.text ?? readCode(file);
    const declaresClasses = survey.members.has(packages.holding(file));
    const isResolved = links.located.has(file);
    if (!declaresClasses && !isResolved && !mayGoBeyondImports(text)) return text;
    const facts = surveyed ?? readModule(file, text, core);
    if (!surveyed) links.addModule(facts);
    this.modules.set(file, facts);
    return rewriteModule(facts, { path: layout.pathOf(file), declaresClasses, isResolved });
  }
}
