import type { Type } from '../support/type.js';

/** What an annotation can be written on. */
export type AnnotationTarget = 'class' | 'method' | 'field' | 'parameter';

/** A decorator for a class, method, field or parameter. */
export type Decorator = (target: object, member?: string | symbol, detail?: PropertyDescriptor | number) => void;

/** An annotation in its role as the key to its attributes. */
export interface AnnotationType<Attributes = unknown> {
  readonly annotationName: string;
  /** Never set: it only carries `Attributes` for the compiler. */
  readonly attributesType?: Attributes;
}

/** A decorator factory that is also the key to its attributes. */
export interface Annotation<
  Attributes,
  Arguments extends unknown[] = [attributes?: Partial<Attributes>],
> extends AnnotationType<Attributes> {
  (...args: Arguments): Decorator;
}

/** The bean that gives an annotation its effect. */
export interface AnnotationRequirement {
  readonly type: Type;
  /** What to add when there is no such bean, such as `add @EnableAudit() to a configuration class.` */
  readonly fix: string;
}

export interface AnnotationDefinition extends AnnotationType {
  readonly targets?: readonly AnnotationTarget[] | undefined;
  readonly meta?: ((attributes: never) => readonly Decorator[]) | undefined;
  readonly requires?: (() => AnnotationRequirement) | undefined;
}

/** An annotation with its attributes. Places that give it the very same ones may share this. */
export interface AnnotationUse {
  readonly annotation: AnnotationDefinition;
  readonly attributes: unknown;
  /** What it stands for, once somebody has asked. */
  meta: readonly AnnotationUse[] | undefined;
  /** Itself and all that it stands for at any depth, once somebody has asked. */
  merged: readonly AnnotationUse[] | undefined;
}
