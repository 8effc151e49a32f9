import type { ClassRecord } from '../metadata/class-record.js';
import type { Creation } from '../runtime/creation.js';
import type { Wiring } from '../planning/plan.js';
import { locate } from '../metadata/locate.js';
import { isClass, type Type, typeName } from '../support/type.js';
import { BeanDefinition, type DefinitionOrigin, NONE } from '../api/bean-definition.js';

/** A definition under its name, with everything that one context has worked out or made for it. */
export class RegisteredBean {
  /** The definitions that this one overrode, oldest first. */
  replaced: readonly BeanDefinition[] = NONE;
  /** The name that the class would have had, if another class had not wanted it too. */
  sharedName: string | undefined;
  /** On the product of a `FactoryBean`: the factory, registered as `&name`, and the product's type. */
  product: { readonly factory: RegisteredBean; readonly type: Type | undefined } | undefined;
  /** Grows with the order of registration. */
  rank = 0;
  /** The types under which, with their superclasses, it was last indexed. A plain class is listed as itself alone. */
  listedAs: readonly Type[] = NONE;
  wiring: Wiring | undefined;
  /** What it is given that is not a bean: Vernal's own objects, and the text of each `@Value`. */
  given: { readonly builtIns: Set<Type>; readonly values: Set<string> } | undefined;
  /** The singleton, once it is complete. */
  instance: unknown;
  /** The singleton as it was constructed, before post-processors could replace it. */
  target: unknown;
  /** The singleton's creation, while it is under way. */
  creation: Creation | undefined;
  /** Makes a prototype that is known to need nothing but its constructor. */
  shortcut: (() => unknown) | undefined;
  /** Not 0 at first: going from a whole number to a fraction would make V8 rebuild every one of these objects. */
  startedAt: number | undefined;
  finishedAt: number | undefined;
  /** Scratch space for graph walks, which is much faster than a map beside the graph. */
  walk = 0;
  walkLowest = 0;

  /**
   * Most beans are plain classes, whose definitions would hold only defaults. Such a bean has this in place of one until
   * somebody asks for it, and meanwhile each phase of start-up knows that there is nothing to look for.
   */
  plainClass: ClassRecord | undefined;
  #source: BeanDefinition | DefinitionOrigin;

  constructor(name: string, definition: BeanDefinition);
  constructor(name: string, origin: DefinitionOrigin, plainClass: ClassRecord);
  constructor(
    public name: string,
    source: BeanDefinition | DefinitionOrigin,
    plainClass?: ClassRecord,
  ) {
    this.#source = source;
    this.plainClass = plainClass;
  }

  get definition(): BeanDefinition {
    if (this.plainClass) {
      const definition = new BeanDefinition(this.plainClass.type);
      definition.origin = this.#source as DefinitionOrigin;
      definition.isIndexed = true;
      this.listedAs = [definition.type];
      this.#source = definition;
      this.plainClass = undefined;
    }
    return this.#source as BeanDefinition;
  }

  get type(): Type {
    return this.plainClass?.type ?? (this.product ? (this.product.type ?? Object) : this.definition.type);
  }

  get scope(): string {
    return this.plainClass ? 'singleton' : this.definition.scope;
  }

  /** Whether it is a class that was registered, scanned or imported, and not a definition made some other way. */
  get isClassBean(): boolean {
    const { kind } = this.definition.origin;
    return kind === 'registered' || kind === 'scanned' || kind === 'imported';
  }

  /** What errors call the bean: its class, or the method that makes it. */
  get label(): string {
    const { factoryMethod, type } = this.definition;
    if (factoryMethod) return factoryMethod.toString();
    return this.isClassBean && this.sharedName === undefined ? typeName(type) : `${typeName(type)} "${this.name}"`;
  }

  /** The name, type and place of declaration, for a list of candidates. */
  describe(): string {
    return `"${this.name}", ${describeDefinition(this.definition)}`;
  }
}

export function locateDefinition({ factoryMethod, type }: BeanDefinition): string | undefined {
  return factoryMethod ? factoryMethod.location : isClass(type) ? locate(type) : undefined;
}

export function describeDefinition(definition: BeanDefinition): string {
  const { factoryMethod, origin, type } = definition;
  if (origin.via !== undefined && origin.kind !== 'scanned') return `${typeName(type)} from ${origin.via}`;
  const location = locateDefinition(definition);
  return `${factoryMethod?.toString() ?? typeName(type)}${location ? ` at ${location}` : ''}`;
}
