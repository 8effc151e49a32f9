import { locate } from './locate.js';
import { type Class, superclassOf, typeName } from '../support/type.js';
import { AnnotatedTypeMetadata } from './annotated-type-metadata.js';
import type { AnnotationType } from './annotation.js';
import { type ClassRecord, fileOf, recordOf } from './class-record.js';
import { MethodMetadata } from './member-metadata.js';

const NO_METHODS: readonly MethodMetadata[] = [];

/** The annotations of a class and of its methods. */
export class AnnotationMetadata extends AnnotatedTypeMetadata {
  /** The annotated class. */
  readonly type: Class;
  /** @internal */
  readonly record: ClassRecord;
  #declaredMethods: readonly MethodMetadata[] | undefined;

  private constructor(record: ClassRecord) {
    super(record.uses);
    this.type = record.type;
    this.record = record;
  }

  /** The metadata of any class. */
  static introspect(type: Class): AnnotationMetadata {
    return AnnotationMetadata.of(recordOf(type));
  }

  /** @internal */
  static of(record: ClassRecord): AnnotationMetadata {
    return (record.view ??= new AnnotationMetadata(record)) as AnnotationMetadata;
  }

  get className(): string {
    return typeName(this.type);
  }

  /** The absolute path of the running file that declares the class. */
  get file(): string | undefined {
    return fileOf(this.type);
  }

  /** `file:line` in the original source. It reads files, so keep it for errors and reports. */
  get location(): string | undefined {
    return locate(this.type);
  }

  /** @internal */
  get superclass(): AnnotationMetadata | undefined {
    const parent = superclassOf(this.type);
    return parent && AnnotationMetadata.introspect(parent);
  }

  /** @internal The methods of this class alone that have a decorator, static ones too, in source order. */
  get declaredMethods(): readonly MethodMetadata[] {
    const { type, members } = this.record;
    if (!members) return NO_METHODS;
    return (this.#declaredMethods ??= members.flatMap(({ name, isStatic }) =>
      name !== undefined && isMethod(isStatic ? type : (type.prototype as object), name)
        ? new MethodMetadata(type, name, isStatic)
        : [],
    ));
  }

  /** Like `getAnnotationAttributes`, but it goes on to the superclasses. */
  findAnnotationAttributes<Attributes>(annotation: AnnotationType<Attributes>): Attributes | undefined {
    return this.getAnnotationAttributes(annotation) ?? this.superclass?.findAnnotationAttributes(annotation);
  }

  /**
   * The methods that carry the annotation, a superclass's first. An overridden method appears once, as the nearest
   * declaration that has the annotation.
   */
  getAnnotatedMethods(annotation: AnnotationType): readonly MethodMetadata[] {
    const inherited = this.superclass?.getAnnotatedMethods(annotation) ?? NO_METHODS;
    if (!this.record.members) return inherited;
    return overlay(
      inherited,
      this.declaredMethods.filter((method) => method.isAnnotated(annotation)),
    );
  }

  /** Every instance method, annotated or not, a superclass's first. An overridden method appears as the override. */
  getMethods(): readonly MethodMetadata[] {
    if (this.type === Object) return NO_METHODS;
    const prototype = this.type.prototype as object;
    const own = Reflect.ownKeys(prototype).filter((name) => name !== 'constructor' && isMethod(prototype, name));
    return overlay(
      this.superclass?.getMethods() ?? NO_METHODS,
      own.map((name) => new MethodMetadata(this.type, name, false)),
    );
  }

  override toString(): string {
    return this.className;
  }
}

export function isMethod(holder: object, name: string | symbol): boolean {
  return typeof Object.getOwnPropertyDescriptor(holder, name)?.value === 'function';
}

function overlay(inherited: readonly MethodMetadata[], own: readonly MethodMetadata[]): readonly MethodMetadata[] {
  const overridden = (method: MethodMetadata): boolean =>
    own.some(({ methodName, isStatic }) => methodName === method.methodName && isStatic === method.isStatic);
  return [...inherited.filter((method) => !overridden(method)), ...own];
}
