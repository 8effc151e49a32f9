import { existsSync } from 'node:fs';
import { readPropertyFile } from '../environment/files/property-file.js';
import { EnumerablePropertySource, type PropertyOrigin } from '../environment/property-source.js';
import type { AnnotationMetadata } from '../metadata/annotation-metadata.js';
import { PropertySource } from '../metadata/markers/configuration.js';
import { VernalError } from '../support/vernal-error.js';
import type { StrategyContext } from './strategies.js';

/** Adds the files of `@PropertySource` to the environment. */
export class PropertySourceLoader {
  #lastAdded: string | undefined;

  constructor(private readonly context: StrategyContext) {}

  load(source: AnnotationMetadata): void {
    for (const { value, name, ignoreResourceNotFound } of source.getAllAnnotationAttributes(PropertySource)) {
      for (const location of [value].flat()) {
        const path = findResource(this.context, location, source, ignoreResourceNotFound);
        if (path !== undefined) this.#add(name ?? path, readPropertyFile(path).toReversed());
      }
    }
  }

  #add(name: string, documents: readonly EnumerablePropertySource[]): void {
    const { propertySources } = this.context.environment;
    const existing = propertySources.get(name);
    if (existing) return propertySources.replace(name, new CompositePropertySource(name, [...documents, existing]));
    const added = new CompositePropertySource(name, documents);
    if (this.#lastAdded === undefined) propertySources.addLast(added);
    else propertySources.addBefore(this.#lastAdded, added);
    this.#lastAdded = name;
  }
}

/** The path of a file that an annotation names. */
export function findResource(
  { environment, resourceLoader }: StrategyContext,
  location: string,
  declaredBy: AnnotationMetadata,
  isOptional = false,
): string | undefined {
  const resolved = isOptional
    ? environment.resolvePlaceholders(location)
    : environment.resolveRequiredPlaceholders(location);
  const path = resourceLoader.resolvePath(resolved, declaredBy.file);
  if (existsSync(path)) return path;
  if (isOptional) return undefined;
  throw new VernalError(`${declaredBy.className} names the file "${location}", which does not exist.`, {
    code: 'VERNAL_RESOURCE_NOT_FOUND',
    details: { Tried: path, At: declaredBy.location },
    facts: { location, path },
    fix: 'create the file or correct the location. The compiler does not copy such files to its output folder.',
  });
}

class CompositePropertySource extends EnumerablePropertySource {
  constructor(
    name: string,
    private readonly parts: readonly EnumerablePropertySource[],
  ) {
    super(name);
  }

  get propertyNames(): readonly string[] {
    return [...new Set(this.parts.flatMap((part) => part.propertyNames))];
  }

  getProperty(key: string): string | undefined {
    return this.#holder(key)?.getProperty(key);
  }

  override getOrigin(key: string): PropertyOrigin {
    return { ...(this.#holder(key)?.getOrigin(key) ?? { key }), source: this.name };
  }

  override findKey(key: string): string | undefined {
    return this.parts.find((part) => part.findKey(key) !== undefined)?.findKey(key);
  }

  override isLiteral(key: string): boolean {
    return this.#holder(key)?.isLiteral(key) ?? false;
  }

  #holder(key: string): EnumerablePropertySource | undefined {
    return this.parts.find((part) => part.getProperty(key) !== undefined);
  }
}
