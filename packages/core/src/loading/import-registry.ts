import type { AnnotationMetadata } from '../metadata/annotation-metadata.js';
import { append } from '../support/collections.js';
import type { Class } from '../support/type.js';

/** Who imported each class, in order. An importer here is the class that carries the `@Import`, even a superclass. */
export class ImportRegistry {
  readonly #importers = new Map<Class, AnnotationMetadata[]>();

  add(imported: Class, importer: AnnotationMetadata): void {
    append(this.#importers, imported, importer);
  }

  importerOf(type: Class): AnnotationMetadata | undefined {
    return this.#importers.get(type)?.at(-1);
  }

  removeImporter(importer: Class): void {
    for (const importers of this.#importers.values()) {
      const index = importers.findIndex(({ type }) => type === importer);
      if (index >= 0) importers.splice(index, 1);
    }
  }

  /** The loop from `type` back to itself along the last importer of each class, if there is one. */
  loopThrough(type: Class): Class[] | undefined {
    const importers = new Set<Class>();
    for (let step = this.importerOf(type); step && !importers.has(step.type); step = this.importerOf(step.type)) {
      importers.add(step.type);
      if (step.type === type) return [...[...importers].reverse(), type];
    }
    return undefined;
  }
}
