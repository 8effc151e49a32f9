import {
  AnnotationMetadata,
  type Class,
  defineAnnotation,
  packageOf,
  readPropertyFile,
  ResourceLoader,
} from '@vernal/core';
import type { TestProperties } from '../test-properties.js';

/** What `@TestPropertySource` takes. `properties` outrank the files, and a later file outranks an earlier one. */
export interface TestPropertySourceOptions {
  /** Relative to the annotated class's file, or with `classpath:` to its package. */
  readonly locations?: readonly string[];
  readonly properties?: TestProperties;
}

/**
 * On a class given to `SpringBootTest`, sets properties that outrank the application's own.
 * ```ts
 * @TestPropertySource('classpath:test/mail.yml')
 * class MailSettings {}
 * const it = SpringBootTest([App, MailSettings]);
 * ```
 */
export const TestPropertySource = defineAnnotation('TestPropertySource', {
  targets: ['class'],
  attributes: (given: string | TestPropertySourceOptions, ...more: string[]): TestPropertySourceOptions =>
    typeof given === 'string' ? { locations: [given, ...more] } : given,
});

/** One layer for each document and each `properties`, from the lowest precedence to the highest. */
export function annotatedProperties(classes: readonly Class[]): TestProperties[] {
  return classes.flatMap((type) => {
    const metadata = AnnotationMetadata.introspect(type);
    const { file } = metadata;
    const loader = new ResourceLoader(file && packageOf(file)?.folder);
    return metadata.getAllAnnotationAttributes(TestPropertySource).flatMap(({ locations = [], properties = {} }) => [
      ...[locations]
        .flat()
        .flatMap((location) => readPropertyFile(loader.resolvePath(location, file)))
        .map((source) => Object.fromEntries(source.propertyNames.map((key) => [key, source.getProperty(key)!]))),
      properties,
    ]);
  });
}
