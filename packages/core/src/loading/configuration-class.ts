import { AnnotationMetadata } from '../metadata/annotation-metadata.js';
import { decoratedFileOf, peekRecord } from '../metadata/class-record.js';
import type { MethodMetadata } from '../metadata/member-metadata.js';
import { summaryOf } from '../definitions/class-summary.js';
import type { RegisteredBean } from '../definitions/named-definition.js';
import { Component } from '../metadata/markers/stereotypes.js';
import { type Class, isClass, superclassOf } from '../support/type.js';
import { Bean } from '../metadata/markers/bean.js';
import type { ImportBeanDefinitionRegistrar } from '../api/import-roles.js';

/** What parsing found for one class and its superclasses, ready to be registered. */
export class ConfigurationClass {
  readonly importedBy = new Set<ConfigurationClass>();
  readonly beanMethods: MethodMetadata[] = [];
  readonly resources: { location: string; declaredBy: AnnotationMetadata }[] = [];
  readonly registrars: { registrar: ImportBeanDefinitionRegistrar; importer: AnnotationMetadata }[] = [];

  /** @param bean The class's own bean. An imported class has none until it is registered. */
  constructor(
    readonly metadata: AnnotationMetadata,
    public bean: RegisteredBean | undefined,
    importer?: ConfigurationClass,
  ) {
    if (importer) this.importedBy.add(importer);
  }

  get isImported(): boolean {
    return this.importedBy.size > 0;
  }

  /** From a registered class down to this one, through the first importer or the scan of each. */
  get chain(): readonly Class[] {
    const steps = new Set<ConfigurationClass>([this]);
    for (const step of steps) for (const importer of [...step.importedBy].slice(0, 1)) steps.add(importer);
    const outermost = [...steps].at(-1)!;
    const before = outermost.isImported ? [] : (outermost.bean?.definition.origin.broughtBy?.chain ?? []);
    return [...before, ...[...steps].reverse().map((step) => step.metadata.type)];
  }
}

/** Whether the parser has anything to do for a class. For most components it has not, and they skip it. */
export function needsParsing(type: Class): boolean {
  for (let current: Class | undefined = type; current; current = superclassOf(current)) {
    const record = peekRecord(current);
    if (!record) continue;
    const { bringsMore, isConditional } = summaryOf(record);
    if (bringsMore || (isConditional && current === type)) return true;
    if (record.members && hasBeanMethods(AnnotationMetadata.of(record))) return true;
    if (Object.keys(current).length > 0 && memberClassesOf(AnnotationMetadata.of(record)).length > 0) return true;
  }
  return false;
}

/** Spring's test for a class whose conditions are first asked in the parsing phase. */
export function isConfigurationCandidate(metadata: AnnotationMetadata): boolean {
  const { isComponent, bringsMore } = summaryOf(metadata.record);
  return isComponent || bringsMore || hasBeanMethods(metadata);
}

/** Configuration classes from the same file that a component holds in static fields. */
export function memberClassesOf(metadata: AnnotationMetadata): AnnotationMetadata[] {
  const { type } = metadata;
  const members: AnnotationMetadata[] = [];
  for (const key of Object.keys(type)) {
    const member: unknown = Object.getOwnPropertyDescriptor(type, key)?.value;
    if (!isClass(member) || member === type || !peekRecord(member) || !metadata.isAnnotated(Component)) continue;
    const candidate = AnnotationMetadata.introspect(member);
    if (isConfigurationCandidate(candidate) && decoratedFileOf(member) === decoratedFileOf(type))
      members.push(candidate);
  }
  return members;
}

function hasBeanMethods({ declaredMethods }: AnnotationMetadata): boolean {
  return declaredMethods.some((method) => method.isAnnotated(Bean));
}
