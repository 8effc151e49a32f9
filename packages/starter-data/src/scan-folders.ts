import { AutoConfigurationPackages } from '@vernal/boot';
import {
  type AnnotationMetadata,
  type AnnotationType,
  type BasePackages,
  type BeanFactory,
  ClassPathBeanDefinitionScanner,
  ImportBeanDefinitionRegistrar,
} from '@vernal/core';

/** Where `@EnableRepositories()` or `@MapperScan()` looks. */
export type ScanOptions = BasePackages;

export function toScanOptions(given: string | readonly string[] | ScanOptions = {}): ScanOptions {
  return typeof given === 'string' || Array.isArray(given) ? { basePackages: given as string } : (given as ScanOptions);
}

/** A registrar that hands `register` the folders that every use of the annotation names. */
export abstract class ScanningRegistrar extends ImportBeanDefinitionRegistrar {
  protected abstract readonly annotation: AnnotationType<ScanOptions>;
  protected abstract readonly register: (beanFactory: BeanFactory, folders: readonly string[]) => Promise<void>;

  /** With no folder named, it takes the auto-configuration package, or else the annotated class's folder. */
  registerBeanDefinitions(importer: AnnotationMetadata, registry: BeanFactory): Promise<void> {
    const scanner = new ClassPathBeanDefinitionScanner(registry);
    const folders = importer.getAllAnnotationAttributes(this.annotation).flatMap((options) => {
      const namesNone = !options.basePackages?.length && !options.basePackageClasses?.length;
      return namesNone && AutoConfigurationPackages.has(registry)
        ? AutoConfigurationPackages.get(registry)
        : scanner.foldersOf(importer, options);
    });
    return this.register(registry, folders);
  }
}
