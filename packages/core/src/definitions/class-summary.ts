import { AnnotationMetadata } from '../metadata/annotation-metadata.js';
import type { AnnotationType, AnnotationUse } from '../metadata/annotation.js';
import type { ClassRecord } from '../metadata/class-record.js';
import { Conditional } from '../api/condition.js';
import { Import, ImportResource, PropertySource } from '../metadata/markers/configuration.js';
import { ComponentScan } from '../api/component-scan.js';
import type { Deferred, Type } from '../support/type.js';
import { modifiersAmong } from '../metadata/markers/modifiers.js';
import { Component, type ComponentOptions } from '../metadata/markers/stereotypes.js';

/** What the annotations on one class, without its superclasses and members, mean to the container. */
export interface ClassSummary {
  readonly isComponent: boolean;
  /** The name that was written for its bean. */
  readonly name: string | undefined;
  readonly provides: readonly Deferred<Type>[];
  readonly modifiers: readonly AnnotationUse[];
  readonly isConditional: boolean;
  /** It imports, scans or names files. */
  readonly bringsMore: boolean;
  /** One of them works only when some other bean exists. */
  readonly hasRequirements: boolean;
  /** They do no more than make it a component and perhaps name it. */
  readonly namesOnly: boolean;
}

const BRINGING = new Set<AnnotationType>([Import, ComponentScan, ImportResource, PropertySource]);

/** Classes with the same lone annotation, such as every bare `@Service()`, have one list of uses and so one summary. */
const summaries = new WeakMap<readonly AnnotationUse[], ClassSummary>();

export function summaryOf(record: ClassRecord): ClassSummary {
  return (record.summary ??= summaries.get(record.uses) ?? summarize(record)) as ClassSummary;
}

function summarize(record: ClassRecord): ClassSummary {
  const metadata = AnnotationMetadata.of(record);
  const components: ComponentOptions[] = metadata.getAllAnnotationAttributes(Component);
  const provides = components.flatMap((component) => component.provides ?? []);
  const modifiers = modifiersAmong(metadata);
  const isConditional = metadata.isAnnotated(Conditional);
  const bringsMore = metadata.merged.some(({ annotation }) => BRINGING.has(annotation));
  const hasRequirements = metadata.merged.some(({ annotation }) => annotation.requires);
  const summary = {
    isComponent: components.length > 0,
    name: components.find(({ name }) => name)?.name,
    provides,
    modifiers,
    isConditional,
    bringsMore,
    hasRequirements,
    namesOnly: provides.length + modifiers.length === 0 && !isConditional && !bringsMore && !hasRequirements,
  };
  summaries.set(record.uses, summary);
  return summary;
}
