import { AnnotatedTypeMetadata } from '../metadata/annotated-type-metadata.js';
import { AnnotationMetadata, isMethod } from '../metadata/annotation-metadata.js';
import type { AnnotationDefinition, AnnotationType } from '../metadata/annotation.js';
import { type MemberRecord, peekRecord } from '../metadata/class-record.js';
import { recordedType } from '../metadata/design-types.js';
import { MethodMetadata } from '../metadata/member-metadata.js';
import { misuse } from '../metadata/misuse.js';
import { PostConstruct, PreDestroy } from '../api/callbacks.js';
import { summaryOf } from '../definitions/class-summary.js';
import { Lazy, Qualifier } from '../metadata/markers/modifiers.js';
import type { RegisteredBean } from '../definitions/named-definition.js';
import { EventListener } from '../api/listeners.js';
import { type Class, isClass, superclassOf } from '../support/type.js';
import { Autowired, Resource, Value } from '../metadata/markers/injection.js';
import { InjectionPoint } from './injection-point.js';

/** A field to assign or a method to call after construction. */
export interface InjectedMember {
  readonly name: string | symbol;
  readonly isMethod: boolean;
  /** The member as a whole has `required: false`, so one missing bean leaves it alone. */
  readonly isOptional: boolean;
  readonly points: readonly InjectionPoint[];
}

/** A use of an annotation that works only when some other bean exists. */
export interface Requirement {
  readonly annotation: AnnotationDefinition;
  readonly owner: Class;
  readonly member: string | symbol | undefined;
}

/** What the annotations of a class and its superclasses ask of the container after construction. */
export interface ClassTraits {
  readonly injected: readonly InjectedMember[];
  readonly requirements: readonly Requirement[];
  readonly postConstruct: readonly (string | symbol)[];
  readonly preDestroy: readonly (string | symbol)[];
  readonly listeners: readonly MethodMetadata[];
}

export const NO_TRAITS: ClassTraits = {
  injected: [],
  requirements: [],
  postConstruct: [],
  preDestroy: [],
  listeners: [],
};

const INJECTING: readonly AnnotationType[] = [Autowired, Value, Resource];
const INSTANCE_ONLY = new Set<AnnotationType>([...INJECTING, PostConstruct, PreDestroy, EventListener]);
const cache = new WeakMap<AnnotationMetadata, ClassTraits>();

export function traitsOf(type: Class): ClassTraits {
  for (let current: Class | undefined = type; current; current = superclassOf(current)) {
    const record = peekRecord(current);
    if (!record || !(summaryOf(record).hasRequirements || record.members?.some(({ name }) => name !== undefined)))
      continue;
    const metadata = AnnotationMetadata.introspect(type);
    if (!cache.has(metadata)) cache.set(metadata, readTraits(metadata));
    return cache.get(metadata)!;
  }
  return NO_TRAITS;
}

/** Nothing is injected into the product of a `FactoryBean`, but it is advised and may listen to events. */
export function traitsOfProduct({ type }: RegisteredBean): ClassTraits {
  return isClass(type) ? traitsOf(type) : NO_TRAITS;
}

function readTraits(metadata: AnnotationMetadata): ClassTraits {
  const injected = new Map<string | symbol, InjectedMember>();
  const requirements: Requirement[] = [];
  const lineage: AnnotationMetadata[] = [];
  for (let current: AnnotationMetadata | undefined = metadata; current; current = current.superclass)
    lineage.unshift(current);

  for (const { type: owner, record, merged } of lineage) {
    for (const { annotation } of merged)
      if (annotation.requires) requirements.push({ annotation, owner, member: undefined });
    const members = (record.members ?? []).flatMap((member) => {
      const annotations = new AnnotatedTypeMetadata(member.uses);
      for (const { annotation } of annotations.merged) {
        if (member.isStatic && (annotation.requires || INSTANCE_ONLY.has(annotation))) {
          throw misuse(
            `@${annotation.annotationName}() has no effect on ${owner.name}.${String(member.name)}, which is static.`,
            'make it an instance member.',
          );
        }
        if (annotation.requires) requirements.push({ annotation, owner, member: member.name });
      }
      if (INJECTING.some((annotation) => annotations.isAnnotated(annotation)))
        return injectedMember(owner, member, annotations);
      rejectHalfInjection(owner, member);
      return [];
    });
    // Within a class, fields are filled before methods are called.
    for (const member of members.sort((a, b) => Number(a.isMethod) - Number(b.isMethod)))
      injected.set(member.name, member);
  }

  const names = (annotation: AnnotationType): (string | symbol)[] =>
    metadata.getAnnotatedMethods(annotation).map((method) => method.methodName);
  const depth = (method: MethodMetadata): number => lineage.findIndex(({ type }) => type === method.declaringClass);
  return {
    injected: [...injected.values()],
    requirements,
    postConstruct: names(PostConstruct),
    preDestroy: metadata
      .getAnnotatedMethods(PreDestroy)
      .toSorted((a, b) => depth(b) - depth(a))
      .map((method) => method.methodName),
    listeners: metadata.getAnnotatedMethods(EventListener),
  };
}

/** Such a member reads as injected, but would stay `undefined` or never be called. */
function rejectHalfInjection(owner: Class, { name, isStatic, uses, parameters }: MemberRecord): void {
  if (name === undefined || isStatic) return;
  const stray = isMethod(owner.prototype as object, name)
    ? uses.length === 0 && parameters.flat().find((use) => INJECTING.includes(use!.annotation))
    : uses.every(({ annotation }) => annotation === Qualifier || annotation === Lazy) && uses[0];
  if (!stray) return;
  throw misuse(
    `${owner.name}.${String(name)} has @${stray.annotation.annotationName}(), but nothing would be injected there.`,
    `put @Autowired() on ${String(name)} itself.`,
  );
}

function injectedMember(
  owner: Class,
  { name, uses }: MemberRecord,
  annotations: AnnotatedTypeMetadata,
): InjectedMember {
  const isOptional = annotations.getAnnotationAttributes(Autowired)?.required === false;
  const prototype = owner.prototype as object;
  if (!isMethod(prototype, name!)) {
    const type = recordedType('design:type', prototype, name!);
    const point = new InjectionPoint(owner, name, undefined, type, annotations);
    return { name: name!, isMethod: false, isOptional, points: [point] };
  }
  // What is written on a setter applies to its parameters too.
  const points = new MethodMetadata(owner, name!, false).parameters.map(
    (parameter) =>
      new InjectionPoint(
        owner,
        name,
        parameter.index,
        parameter.type,
        new AnnotatedTypeMetadata([...parameter.uses, ...uses]),
      ),
  );
  return { name: name!, isMethod: true, isOptional, points };
}
