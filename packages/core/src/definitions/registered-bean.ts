import type { Creation } from '../creation/creation.js';
import type { Wiring } from '../graph/wiring.js';
import { locate } from '../source/locate.js';
import { isClass, type Type, typeName } from '../types/type.js';
import { type BeanDefinition, NONE } from './bean-definition.js';

/** A definition under its name, with everything that one context has worked out or made for it. */
export class RegisteredBean {
  /** The definitions that this one overrode, oldest first. */
  replaced: readonly BeanDefinition[] = NONE;
  /** The name that the class would have had, if another class had not wanted it too. */
  sharedName: string | undefined;
  /** On the product of a `FactoryBean`: the factory, registered as `&name`, and the product's type. */
  product: { readonly factory: RegisteredBean; readonly type: Type | undefined } | undefined;
  wiring: Wiring | undefined;
  builtIns: readonly Type[] = NONE;
  values: readonly string[] = NONE;
  /** The singleton, once it is complete. */
  instance: unknown;
  /** The singleton as it was constructed, before post-processors could replace it. */
  target: unknown;
  /** The singleton's creation, while it is under way. */
  creation: Creation | undefined;
  /** Makes a prototype that is known to need nothing but its constructor. */
  shortcut: (() => unknown) | undefined;
  shortcutDepth = 0;
  /** Not 0 at first: going from a whole number to a fraction would make V8 rebuild every one of these objects. */
  startedAt: number | undefined;
  finishedAt: number | undefined;
  /** Scratch space for graph walks, which is much faster than a map beside the graph. */
  walk = 0;
  walkIndex = 0;
  walkLowest = 0;

  constructor(
    public name: string,
    public definition: BeanDefinition,
  ) {}

  get type(): Type {
    return this.product ? (this.product.type ?? Object) : this.definition.type;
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
