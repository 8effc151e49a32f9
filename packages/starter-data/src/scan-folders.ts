import { dirname, resolve } from 'node:path';
import { AutoConfigurationPackages } from '@vernal/boot';
import {
  AnnotationMetadata,
  type AnnotationType,
  type BeanFactory,
  type BeanNameGenerator,
  type Class,
  ImportBeanDefinitionRegistrar,
} from '@vernal/core';

/** Where `@EnableRepositories()` or `@MapperScan()` looks. */
export interface ScanOptions {
  /** Folders, relative to the annotated class's file. */
  readonly basePackages?: string | readonly string[];
  /** Classes whose folders are scanned. */
  readonly basePackageClasses?: readonly Class[];
}

export function toScanOptions(given: string | readonly string[] | ScanOptions = {}): ScanOptions {
  return typeof given === 'string' || Array.isArray(given) ? { basePackages: given as string } : (given as ScanOptions);
}

/** A registrar that hands `register` the folders that every use of the annotation names. */
export abstract class ScanningRegistrar extends ImportBeanDefinitionRegistrar {
  protected abstract readonly annotation: AnnotationType<ScanOptions>;
  protected abstract readonly register: (
    beanFactory: BeanFactory,
    folders: readonly string[],
    names: BeanNameGenerator,
  ) => Promise<void>;

  registerBeanDefinitions(
    metadata: AnnotationMetadata,
    registry: BeanFactory,
    names: BeanNameGenerator,
  ): Promise<void> {
    const uses = metadata.getAllAnnotationAttributes(this.annotation);
    return this.register(
      registry,
      uses.flatMap((options) => foldersToScan(options, metadata, registry)),
      names,
    );
  }
}

/** The folders that the options name. With none, the auto-configuration package, or else the annotated class's folder. */
function foldersToScan(options: ScanOptions, annotated: AnnotationMetadata, beanFactory: BeanFactory): string[] {
  const named = [
    ...[options.basePackages ?? []].flat().map((path) => resolve(folderOf(annotated.type), path)),
    ...(options.basePackageClasses ?? []).map(folderOf),
  ];
  if (named.length > 0) return named;
  return AutoConfigurationPackages.has(beanFactory)
    ? [...AutoConfigurationPackages.get(beanFactory)]
    : [folderOf(annotated.type)];
}

export function folderOf(type: Class): string {
  return dirname(AnnotationMetadata.introspect(type).file ?? '.');
}
