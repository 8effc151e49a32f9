import { randomUUID } from 'node:crypto';
import { types } from 'node:util';

const identities = new WeakMap<WeakKey, string>();

/** Tells values apart by who they are, which means something only inside this process. */
export function identityOf(value: WeakKey): string {
  if (!identities.has(value)) identities.set(value, `@${randomUUID()}`);
  return identities.get(value)!;
}

/** Names the parts of one cache's keys that have no contents to compare. */
export class KeyNames {
  readonly #classes = new Map<string, Function>();

  /** @param identify Names a value whose contents cannot be read, such as a function, or a class whose name is taken. */
  constructor(readonly identify: (value: WeakKey, isNamesake?: boolean) => string = identityOf) {}

  /** Two classes may share a name, as all those do that one function declares. Only the first is known by it. */
  ofClass(type: Function | undefined): string {
    if (type === undefined) return '';
    if (!this.#classes.has(type.name)) this.#classes.set(type.name, type);
    return this.#classes.get(type.name) === type ? type.name : this.identify(type, true);
  }
}

export function describeUnreadable(value: WeakKey, isNamesake: boolean): string {
  if (isNamesake) return `an instance of one of several classes called ${(value as Function).name}`;
  if (types.isProxy(value)) return 'a proxy, whose contents cannot be read';
  const kind = typeof value === 'object' ? `an instance of ${value.constructor?.name}` : `a ${typeof value}`;
  return `${kind}, whose contents cannot be read`;
}
