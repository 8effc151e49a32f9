// This becomes the `app.js` of a build. It runs the bundle, and tells core and boot what the build has recorded.
import type { ApplicationContext, Class } from '@vernal/core';
import { BuildFolder } from './build-folder.js';
import { BundleHost } from './bundle-host.js';
import { BundleSources } from './bundle-sources.js';
import { CachedScript } from './cached-script.js';
import { type BuildManifest, FILES, type Host } from './manifest.js';
import { Resolver } from './resolver.js';

type CoreTooling = typeof import('@vernal/core/tooling');
type BootTooling = typeof import('@vernal/boot/tooling');
type Bundle = (host: Host, require: NodeJS.Require) => Promise<void>;

/** A built application in this process. */
export class BuiltApplication {
  readonly #folder: BuildFolder;
  readonly #manifest: BuildManifest;
  readonly #resolver: Resolver;
  readonly #sources: BundleSources;
  readonly #script: CachedScript;
  #host: Promise<BundleHost> | undefined;

  constructor(root: string) {
    this.#folder = new BuildFolder(root);
    this.#manifest = this.#folder.readJson<BuildManifest>(FILES.manifest);
    this.#resolver = new Resolver(this.#folder, this.#manifest);
    this.#sources = new BundleSources(this.#folder);
    this.#script = new CachedScript(this.#folder.absolute(FILES.bundle), FILES.bundle);
  }

  /** Runs the application, unless the file that loaded this one asks for another program first. */
  startSoon(): void {
    process.nextTick(() => this.#host ?? this.start());
  }

  /** What the file of a bundled module does when Node runs it: it is the program, or else an external package wants it. */
  enter(path: string): unknown {
    if (!this.#host) {
      this.start(path);
      return {};
    }
    const load = this.#resolver.loaderOf('require', this.#folder.absolute(path));
    if (load) return load();
    throw new Error(
      `${path} is an ES module inside the bundle, so code outside it cannot load it. ` +
        'Import it yourself and hand it to the library, or build without giving that library to --external.',
    );
  }

  /** Runs the program of this process or thread. */
  start(main = this.#manifest.entry): void {
    this.#host = this.#open(main);
    // As in Node, a failure is an uncaught exception, whatever listens for rejected promises.
    this.#host
      .then((host) => host.import(FILES.launcher, `./${main}`))
      .catch((error: unknown) =>
        process.nextTick(() => {
          throw error;
        }),
      );
  }

  /** For the build: runs what the starters would run at a start, and saves all the code that has run. */
  async saveCodeCache(checked: ApplicationContext): Promise<void> {
    const boot = (await this.#resolver.loaders.import[this.#manifest.bootTooling]!()) as BootTooling;
    // A cache that lacks something only costs time, and the check has said whatever is wrong with a starter.
    await boot.warmUp(checked).catch((error: unknown) => process.emitWarning(String(error)));
    this.#script.saveCache();
  }

  async #open(main: string): Promise<BundleHost> {
    // A module tells by this whether it is the program.
    process.argv[1] = this.#folder.absolute(main);
    const host = new BundleHost(this.#folder, this.#resolver, main);
    this.#sources.mapStacks();
    await (this.#script.run() as Bundle)(host, host.requireFrom(FILES.bundle));
    const { import: importers } = this.#resolver.loaders;
    const { coreTooling, bootTooling, folders, classes, discovery } = this.#manifest;
    const absolute = (path: string): string => this.#folder.absolute(path);

    const core = (await importers[coreTooling]!()) as CoreTooling;
    const files = classes.map(([path, declarations]) => ({
      file: absolute(path),
      declarations,
      load: importers[path]!,
    }));
    host.sendClassesTo((file, type) => core.declareBundledClass(file, type as Class));
    core.setDefaultClassSource(new core.ClassIndex(folders.map(absolute), files));
    core.setModuleResolver(this.#resolver);
    core.setSourceLocator(this.#sources);

    const boot = (await importers[bootTooling]!()) as BootTooling;
    const starters = discovery.starters.map((starter) => ({ ...starter, folder: absolute(starter.folder) }));
    boot.setRecordedStarters({ ...discovery, starters });
    return host;
  }
}
