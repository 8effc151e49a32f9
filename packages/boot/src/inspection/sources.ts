import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { AnnotationMetadata, type ApplicationContext, type PackageInfo, packageOf, type Type } from '@vernal/core';
import { selectionsOf } from '../autoconfigure/selection.js';
import type { InspectedSource } from './inspection.js';

/** Tells which package a class or a file belongs to, and remembers the packages that it has named. */
export class Sources {
  readonly application: string;
  readonly #root: string;
  readonly #known = new Map<string, InspectedSource>();

  constructor(context: ApplicationContext) {
    const own = packageOf(join(context.resourceLoader.classpathRoot, 'package.json'));
    this.application = own?.name ?? 'application';
    this.#root = own?.folder ?? context.resourceLoader.classpathRoot;
    this.#add(this.application, own, 'application');
    for (const { candidates } of selectionsOf(context)) {
      for (const { source, entry, type } of candidates)
        this.#add(source, entry ? packageOf(entry.file) : packageOfType(type), 'starter');
    }
  }

  /** The name of the package that declares a class. A token or one of JavaScript's own classes has none. */
  declaring(type: Type | undefined): string | undefined {
    const holder = packageOfType(type);
    if (holder) this.#add(holder.name, holder, 'library');
    return holder?.name;
  }

  /** The application, then those of the given packages by name. */
  list(names: Iterable<string>): InspectedSource[] {
    return [...new Set([this.application, ...[...names].sort()])].map(
      (name) => this.#known.get(name) ?? { name, version: undefined, kind: 'library' },
    );
  }

  /** A path, with or without its line, that says nothing about the machine: it starts from its package. */
  portable(location: string | undefined): string | undefined {
    if (location === undefined) return undefined;
    const path = resolve(location);
    const holder = packageOf(path);
    const inside = relative(holder?.folder ?? this.#root, path);
    if (isAbsolute(inside)) return location;
    return [...(holder && holder.folder !== this.#root ? [holder.name] : []), ...inside.split(sep)].join('/');
  }

  #add(name: string, holder: PackageInfo | undefined, kind: InspectedSource['kind']): void {
    if (!this.#known.has(name)) this.#known.set(name, { name, version: holder?.version, kind });
  }
}

function packageOfType(type: Type | undefined): PackageInfo | undefined {
  const file = typeof type === 'function' ? AnnotationMetadata.introspect(type).file : undefined;
  return file !== undefined && isAbsolute(file) ? packageOf(file) : undefined;
}
