import type { AnnotationMetadata } from '../metadata/annotation-metadata.js';
import type { AnnotationDefinition, AnnotationUse } from '../metadata/annotation.js';
import { metaOf } from '../metadata/define-annotation.js';
import { Import, type ImportCandidate } from '../metadata/markers/configuration.js';
import { type Class, resolveDeferred } from '../support/type.js';

/** What a class imports: first through its annotations, depth first and in source order, then by its own `@Import`. */
export function collectImports(metadata: AnnotationMetadata): (Class | string)[] {
  const imports = new Set<Class | string>();
  const entered = new Set<AnnotationDefinition>();
  const collect = (uses: readonly AnnotationUse[]): void => {
    for (const use of uses) {
      if (!use.annotation.meta || entered.has(use.annotation)) continue;
      entered.add(use.annotation);
      collect(metaOf(use));
      entered.delete(use.annotation);
    }
    for (const { annotation, attributes } of uses) {
      if (annotation !== Import) continue;
      for (const candidate of (attributes as { value: ImportCandidate[] }).value) {
        imports.add(resolveDeferred<Class | string>(candidate, () => `@Import() on ${metadata.className}`));
      }
    }
  };
  collect(metadata.uses);
  return [...imports];
}
