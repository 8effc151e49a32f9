import { dirname, resolve } from 'node:path';
import { AnnotationMetadata } from '../metadata/annotation-metadata.js';
import { ConfigurationCondition } from '../api/condition.js';
import type { ConfigurationClass } from './configuration-class.js';
import type { Container } from '../context/container.js';
import type { RegisteredBean } from '../definitions/named-definition.js';
import { VernalError } from '../support/vernal-error.js';
import { type Class, resolveDeferred } from '../support/type.js';
import { ComponentScan, type ComponentScanOptions } from '../api/component-scan.js';
import { ClassPathBeanDefinitionScanner } from './component-scanner.js';

/** Runs the `@ComponentScan`s on `source`, and gives the beans that they added. */
export async function runComponentScans(
  container: Container,
  configuration: ConfigurationClass,
  source: AnnotationMetadata,
): Promise<RegisteredBean[]> {
  const all = source.getAllAnnotationAttributes(ComponentScan);
  if (all.length === 0) return [];
  rejectBeanConditions(container, configuration.metadata);
  // A scan that is written out replaces those that other annotations stand for.
  const written = source.uses.filter(({ annotation }) => annotation === ComponentScan).length;

  let beans: RegisteredBean[] = [];
  for (const options of written > 0 ? all.slice(0, written) : all) {
    const scanner = new ClassPathBeanDefinitionScanner(container.context, options);
    scanner.declaringClass = source.type;
    for (const filter of options.includeFilters ?? []) scanner.addIncludeFilter(filter);
    for (const filter of options.excludeFilters ?? []) scanner.addExcludeFilter(filter);
    const added = await scanner.register(foldersOf(options, source, container), {
      kind: 'scanned',
      broughtBy: configuration,
    });
    if (options.lazyInit) for (const { definition } of added) definition.lazyInit ??= true;
    beans = beans.concat(added);
  }
  return beans;
}

function foldersOf(options: ComponentScanOptions, source: AnnotationMetadata, { environment }: Container): string[] {
  const folders = [
    ...[options.basePackages ?? []]
      .flat()
      .map((path) => resolve(folderOf(source), environment.resolveRequiredPlaceholders(path))),
    ...(options.basePackageClasses ?? []).map((type) =>
      folderOf(
        AnnotationMetadata.introspect(resolveDeferred<Class>(type, () => `@ComponentScan() on ${source.className}`)),
      ),
    ),
  ];
  return folders.length > 0 ? folders : [folderOf(source)];
}

function folderOf({ file, className }: AnnotationMetadata): string {
  if (file !== undefined && resolve(file) === file) return dirname(file);
  throw new VernalError(`${className} is not declared in a file, so it has no folder to scan.`, {
    code: 'VERNAL_SCAN_FAILED',
    fix: 'declare it in a file, or name its components with @Import().',
  });
}

function rejectBeanConditions({ conditions }: Container, metadata: AnnotationMetadata): void {
  const late = conditions
    .conditionsOf(metadata)
    .find(
      (condition) =>
        condition instanceof ConfigurationCondition && condition.getConfigurationPhase() === 'REGISTER_BEAN',
    );
  if (!late) return;
  throw new VernalError(
    `${metadata.className} scans for components, which happens before ${late.constructor.name} can be answered.`,
    {
      code: 'VERNAL_INVALID_DEFINITION',
      details: { At: metadata.location },
      fix: 'name the components with @Import() instead, or put the condition on each of them.',
    },
  );
}
