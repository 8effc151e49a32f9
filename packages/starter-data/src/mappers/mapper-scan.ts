import {
  AnnotationMetadata,
  type AnnotationType,
  BeanDefinition,
  BeanDefinitionBuilder,
  type BeanFactory,
  type BeanNameGenerator,
  type Class,
  ClassPathBeanDefinitionScanner,
  Component,
  ContextCheck,
  defineAnnotation,
  DependsOn,
  Import,
  Lazy,
  Primary,
  Qualifier,
  Role,
  Scope,
  VernalError,
} from '@vernal/core';
import { faultsOf } from '../faults.js';
import { ScanningRegistrar, type ScanOptions, toScanOptions } from '../scan-folders.js';
import { Mapper, Statement } from './annotations.js';
import { MappedStatement } from './mapped-statement.js';
import { MapperFactoryBean } from './mapper-factory-bean.js';

const DIALECTS = ['sqlite', 'postgresql', 'mysql'] as const;

/** Registers the `@Mapper()` classes in some folders: by default, the auto-configuration package. Boot does this by itself. */
export const MapperScan = defineAnnotation('MapperScan', {
  targets: ['class'],
  attributes: toScanOptions,
  meta: () => [Import(MapperRegistrar, MapperCheck)],
});

export async function registerMappers(
  beanFactory: BeanFactory,
  folders: readonly string[],
  names: BeanNameGenerator,
): Promise<void> {
  if (folders.length === 0) return;
  const scanner = new ClassPathBeanDefinitionScanner(beanFactory, { useDefaultFilters: false });
  const found = await scanner.addIncludeFilter({ classes: Mapper }).findCandidateComponents(...folders);
  // Scans may overlap, and the application may have defined the bean itself.
  const mappers = found.filter(({ type }) => beanFactory.getBeanNamesForType(type).length === 0);
  for (const mapper of mappers) {
    const { type, className } = mapper;
    const plain = className.charAt(0).toLowerCase() + className.slice(1);
    const isShared =
      beanFactory.containsBean(plain) || mappers.some((other) => other !== mapper && other.className === className);
    const name = isShared ? names.generateBeanName(new BeanDefinition(type), beanFactory) : plain;
    beanFactory.registerBeanDefinition(name, definitionOf(mapper));
  }
}

function definitionOf(mapper: AnnotationMetadata): BeanDefinition {
  const builder = BeanDefinitionBuilder.genericBeanDefinition(MapperFactoryBean).addConstructorArgValue(mapper.type);
  const { dataSource } = mapper.getAnnotationAttributes(Mapper)!;
  if (dataSource !== undefined) builder.addConstructorArgReference(dataSource);
  const definition = builder.getBeanDefinition();
  definition.objectType = mapper.type;
  // The definition is the factory's, so the container would not look for these on the mapper.
  definition.primary = mapper.isAnnotated(Primary);
  definition.lazyInit = mapper.getAnnotationAttributes(Lazy)?.value;
  definition.scope = mapper.getAnnotationAttributes(Scope)?.value ?? definition.scope;
  definition.qualifiers = mapper.getAllAnnotationAttributes(Qualifier).map(({ value }) => value);
  definition.dependsOn = mapper.getAllAnnotationAttributes(DependsOn).flatMap(({ value }) => value);
  return definition;
}

class MapperRegistrar extends ScanningRegistrar {
  protected readonly annotation: AnnotationType<ScanOptions> = MapperScan;
  protected readonly register = registerMappers;
}

/** Finds the faults of mappers with no database. Quoting differs by database, so SQL must be wrong on all of them. */
@Component('vernal.mapperCheck')
@Role('infrastructure')
export class MapperCheck extends ContextCheck {
  check(beanFactory: BeanFactory): VernalError[] {
    return beanFactory.getBeanNamesForAnnotation(Mapper).flatMap((name) => {
      const type = beanFactory.getType(name) as Class;
      const methods = AnnotationMetadata.introspect(type).getAnnotatedMethods(Statement);
      const inStatements = methods.flatMap((method) => {
        const { sql } = method.getAnnotationAttributes(Statement)!;
        const faults = faultsOf(DIALECTS, (dialect) => new MappedStatement(method, sql, dialect));
        return faults.length === DIALECTS.length ? faults[0]! : [];
      });
      return [...faultsOf([type], checkClass), ...inStatements];
    });
  }
}

function checkClass(type: Class): void {
  if (type.length === 0 && !AnnotationMetadata.introspect(type).isAnnotated(Component)) return;
  throw new VernalError(`${type.name} is a @Mapper(), so it cannot be a component or take constructor parameters.`, {
    code: 'VERNAL_INVALID_MAPPER',
    fix: 'keep only @Mapper() on it, and move whatever needs other beans to a service.',
  });
}
