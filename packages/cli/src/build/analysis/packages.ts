import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { installedFolder, type Project, readProject } from '../../project/project.js';

/** The application, or a package that it uses. There is one object for each folder. */
export interface Package extends Project {
  readonly name: string;
}

/** Which package holds a file, and what each package can see. */
export class Packages {
  readonly application: Package;
  readonly #holders = new Map<string, Package>();
  readonly #visible = new Map<string, ReadonlySet<string>>();

  constructor(project: Project) {
    this.application = { ...project, name: project.manifest.name ?? basename(project.folder) };
    this.#holders.set(project.folder, this.application);
  }

  holding(file: string): Package {
    return this.at(dirname(file));
  }

  /** The package of a folder. A `package.json` with no name may only say which module format its folder holds. */
  at(folder: string): Package {
    let holder = this.#holders.get(folder);
    if (holder) return holder;
    const { manifest = {} } = existsSync(join(folder, 'package.json')) ? readProject(folder) : {};
    const isPackage = manifest.name !== undefined || dirname(folder) === folder;
    holder = isPackage ? { folder, manifest, name: manifest.name ?? 'unnamed' } : this.holding(folder);
    this.#holders.set(folder, holder);
    return holder;
  }

  find(name: string, from: Package): Package | undefined {
    const folder = installedFolder(from, name);
    return folder === undefined ? undefined : this.at(folder);
  }

  /** The installed ones among a package's dependencies and peers, by the names that it imports them under. */
  dependenciesOf(owner: Package): Map<string, Package> {
    const found = declaredBy(owner).map((name) => [name, this.find(name, owner)] as const);
    return new Map(found.filter((entry): entry is [string, Package] => entry[1] !== undefined));
  }

  /** The names in every `node_modules` that Node searches for a folder. */
  visibleFrom(folder: string): ReadonlySet<string> {
    if (!this.#visible.has(folder)) {
      const above = dirname(folder) === folder ? [] : this.visibleFrom(dirname(folder));
      this.#visible.set(folder, new Set([...namesIn(join(folder, 'node_modules')), ...above]));
    }
    return this.#visible.get(folder)!;
  }
}

/** The names that a package may need while it runs. */
export function declaredBy({ manifest }: Package): string[] {
  const { dependencies, optionalDependencies, peerDependencies, peerDependenciesMeta } = manifest;
  return Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies, ...peerDependenciesMeta });
}

/** The top folders of what a package exports, such as `dist`. */
export function codeFoldersOf({ folder, manifest }: Package): string[] {
  const published = JSON.stringify([manifest.main, manifest.exports, manifest['spring.factories']]);
  const files = Array.from(published.matchAll(/[^"\s,]+\.[cm]?js\b/g), ([path]) =>
    relative(folder, resolve(folder, path)),
  );
  const tops = files.map((file) => (file.includes(sep) ? file.split(sep)[0]! : ''));
  return [...new Set(tops.length > 0 ? tops : [''])].sort().map((top) => join(folder, top));
}

function namesIn(modules: string): string[] {
  if (!existsSync(modules)) return [];
  return readdirSync(modules)
    .flatMap((name) =>
      name.startsWith('@') ? readdirSync(join(modules, name)).map((each) => `${name}/${each}`) : name,
    )
    .filter((name) => existsSync(join(modules, name, 'package.json')));
}
