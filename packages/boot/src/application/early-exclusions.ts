import { AnnotationMetadata, type Class, type Environment, VernalError } from '@vernal/core';
import { EnableAutoConfiguration } from '../autoconfigure/enable-auto-configuration.js';
import { exclusionsIn } from '../autoconfigure/exclusions.js';
import type { NamedExclusion } from '../factories/starter-graph.js';

// A starter's listeners and post-processors run before the selection does, so its exclusion must be known before them.

export function exclusionsOn(sources: readonly Class[]): NamedExclusion[] {
  return sources.flatMap((source) =>
    AnnotationMetadata.introspect(source)
      .getAllAnnotationAttributes(EnableAutoConfiguration)
      .flatMap(({ excludeName }) => [excludeName].flat())
      .map((name) => ({ target: name.trim(), by: `"excludeName" on ${source.name}` })),
  );
}

/** A placeholder in the list may wait for a post-processor. If it stays without a value, the selection reports that. */
export function readableExclusionsIn(environment: Environment): NamedExclusion[] {
  try {
    return exclusionsIn(environment);
  } catch (error) {
    if (error instanceof VernalError) return [];
    throw error;
  }
}
