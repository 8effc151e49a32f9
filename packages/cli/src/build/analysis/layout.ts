import { existsSync } from 'node:fs';
import { join, posix, relative, sep } from 'node:path';
import { FILES } from '../runtime/manifest.js';
import type { Package, Packages } from './packages.js';

/**
 * The path that each file has in the build, whether it is there on disk or inside the bundle. The application's files
 * keep theirs, so `classpath:` and `import.meta.url` lead where they did.
 */
export class Layout {
  /** The packages that Node must load itself, with the `node_modules` of each. */
  readonly externals = new Map<Package, string>();
  readonly #folders = new Map<Package, string>();
  readonly #isExternal = new Map<Package, boolean>();

  /**
   * @param named The packages that `--external` names.
   * @param members Those that use Vernal. Outside the bundle they would get a second copy of it.
   */
  constructor(
    private readonly packages: Packages,
    private readonly named: readonly string[],
    private readonly members: ReadonlySet<Package>,
  ) {
    this.#folders.set(packages.application, '');
  }

  folderOf(holder: Package): string {
    if (!this.#folders.has(holder)) {
      const taken = new Set(this.#folders.values());
      const plain = `${FILES.packages}/${holder.name}`;
      let folder = plain;
      for (let copy = 2; taken.has(folder); copy++) folder = `${plain}@${copy}`;
      this.#folders.set(holder, folder);
    }
    return this.#folders.get(holder)!;
  }

  pathOf(file: string, holder = this.packages.holding(file)): string {
    return within(this.folderOf(holder), holder, file);
  }

  keepOutOfBundle(holder: Package): void {
    this.#isExternal.set(holder, true);
    this.pathOnDisk(join(holder.folder, 'package.json'));
  }

  /** The path of a file that cannot be bundled, if this is one. Its package is then copied. */
  pathOnDisk(file: string): string | undefined {
    const holder = this.packages.holding(file);
    if (!this.#isExternal.has(holder))
      this.#isExternal.set(
        holder,
        !this.members.has(holder) && (this.named.includes(holder.name) || this.#isNative(holder)),
      );
    if (!this.#isExternal.get(holder)) return file.endsWith('.node') ? this.pathOf(file) : undefined;

    if (!this.externals.has(holder)) {
      const namesakes = [...this.externals.keys()].filter(({ name }) => name === holder.name).length;
      this.externals.set(
        holder,
        posix.join(FILES.external, namesakes > 0 ? String(namesakes + 1) : '', 'node_modules'),
      );
    }
    return within(`${this.externals.get(holder)}/${holder.name}`, holder, file);
  }

  /** It compiles an addon, ships one, or picks one among packages for each platform. */
  #isNative(candidate: Package): boolean {
    const isForOnePlatform = (each: Package | undefined): boolean => each?.manifest.cpu !== undefined;
    const optional = Object.keys(candidate.manifest.optionalDependencies ?? {});
    return (
      ['binding.gyp', 'prebuilds'].some((name) => existsSync(join(candidate.folder, name))) ||
      [candidate, ...optional.map((name) => this.packages.find(name, candidate))].some(isForOnePlatform)
    );
  }
}

function within(folder: string, holder: Package, file: string): string {
  return [folder, relative(holder.folder, file).replaceAll(sep, '/')].filter(Boolean).join('/');
}
