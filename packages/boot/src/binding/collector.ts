import { type Environment, VernalError } from '@vernal/core';
import { segmentsOf } from '@vernal/core/tooling';
import { COMMAND_LINE } from '../api/source-names.js';
import { chooseOption } from './choose-option.js';
import { type Collected, type Problem, UNREADABLE } from './collected.js';
import { leadsToValue, mapEntries } from './map-keys.js';
import { advance, type Entry, PropertyNode } from './property-node.js';
import { type Scalar, TEXT } from './scalars.js';
import type { Shape } from './shape.js';
import { validate } from './validate.js';

type Of<Kind extends Shape['kind']> = Extract<Shape, { kind: Kind }>;

/** Walks a schema's shape and the properties together. The schema leads, so a variable reaches every key. */
export class Collector {
  constructor(private readonly environment: Environment) {}

  collect(node: PropertyNode, shape: Shape): Collected {
    const mayBeAbsent = shape.optional || shape.nullable;
    const unset = { name: node.name, shape, value: shape.nullable && !shape.optional ? null : undefined };
    if (mayBeAbsent && node.entries.length === 0) return unset;
    const collected = this.#collectKind(node, shape);
    if (!collected || (mayBeAbsent && !collected.entry)) return unset;
    return collected;
  }

  #collectKind(node: PropertyNode, shape: Shape): Collected | undefined {
    switch (shape.kind) {
      case 'scalar':
        return this.#scalar(node, shape, shape.scalar);
      case 'list':
        return this.#list(node.listSource(), shape);
      case 'map':
        return this.#map(node, shape);
      case 'object':
        return this.#object(node, shape);
      case 'union':
        return this.#union(node, shape);
      case 'any':
        return this.#any(node, shape);
    }
  }

  #scalar(node: PropertyNode, shape: Shape, scalar: Scalar): Collected | undefined {
    const first = node.entries.find(
      ({ rest, isVariable }) => rest.length === 0 || (!isVariable && rest[0]!.text === '0'),
    );
    if (!first) return undefined;
    if (first.rest.length > 0) return failed(node, shape, first, { expected: `${scalar.expected}, not a list` });
    const entry = node.value!;
    const text = this.#textOf(entry);
    if (typeof text !== 'string') return failed(node, shape, entry, text);
    // An empty value means "not set", except in an argument, where `--port 80` is a slip for `--port=80`.
    if (scalar !== TEXT && text.trim() === '' && entry.source.name !== COMMAND_LINE) return undefined;
    return converted(node.name, shape, scalar, entry, text);
  }

  #list(node: PropertyNode, shape: Of<'list'>): Collected | undefined {
    const indexed = node
      .items()
      .filter(([index, { entries }]) =>
        entries.some((entry) => !entry.isVariable || leadsToValue(entry, shape.item(index))),
      );
    const gap = indexed.findIndex(([index], position) => index !== position);
    if (gap >= 0) {
      const reason = `it has no item ${gap}, and a list is taken whole from the first source that mentions it`;
      return failed(node, shape, indexed[gap]![1].entries[0]!, { reason });
    }
    const entry = indexed[0]?.[1].entries[0] ?? node.value;
    if (!entry) return undefined;

    let items = indexed.map(([index, item]) => this.collect(item, shape.item(index)));
    if (items.length === 0) {
      const text = this.#textOf(entry);
      if (typeof text !== 'string') return failed(node, shape, entry, text);
      const parts = text.split(',').map((part) => part.trim());
      if (parts.at(-1) === '') parts.pop();
      items = parts.map((part, index) => fromText(`${node.name}[${index}]`, shape.item(index), entry, part));
    }
    const values = items.map((item) => item.value);
    const children = new Map(items.map((item, index) => [String(index), item]));
    return { name: node.name, shape, entry, children, value: shape.asSet ? new Set(values) : values };
  }

  #map(node: PropertyNode, shape: Of<'map'>): Collected | undefined {
    const { children, entry } = this.#entries(node, shape.value(), shape.key);
    const written = entry ?? node.entries.find((blank) => blank.rest.length === 0 && leadsToValue(blank, shape));
    if (!written) return undefined;
    const pairs = [...children].map(([key, child]) => [shape.key?.convert(key) ?? key, child.value] as const);
    const value = shape.asMap ? new Map(pairs) : recordOf(children);
    return { name: node.name, shape, entry: written, children, value };
  }

  #entries(node: PropertyNode, value: Shape, keyType?: Scalar): { children: Map<string, Collected>; entry?: Entry } {
    const children = new Map<string, Collected>();
    for (const [key, item] of mapEntries(node, value)) {
      const child = this.collect(item, value);
      const allowed = keyType?.values && (keyType.convert(key) as string | undefined);
      // `name: {}` declares an entry that has all its defaults.
      if (child.entry || value.kind === 'object') children.set(allowed ?? key, { entry: item.entries[0], ...child });
    }
    return { children, entry: children.values().next().value?.entry };
  }

  #object(node: PropertyNode, shape: Of<'object'>): Collected {
    const { fields, others } = shape;
    const defaults = Object(shape.defaultValue?.()) as Record<string, unknown>;
    const children = new Map<string, Collected>();
    for (const [name, field] of fields) {
      const child = this.collect(node.child(name), field());
      // zod drops an object's default as soon as one of its fields is set, but the others should keep theirs.
      const inherits = !child.entry && !child.shape.defaultValue && Object.hasOwn(defaults, name);
      children.set(name, inherits ? { ...child, value: defaults[name], children: undefined } : child);
    }
    if (others) {
      const paths = [...fields.keys()].map(segmentsOf);
      const extra = node.entries.filter((entry) => !entry.isVariable && !paths.some((path) => advance(entry, path)));
      const value = others === 'refused' ? ANY : others();
      for (const [key, child] of this.#entries(new PropertyNode(node.name, extra), value).children) {
        const problem = { reason: 'its strict schema has no such key' };
        children.set(key, others === 'refused' ? { ...child, value: undefined, text: undefined, problem } : child);
      }
    }
    const entry = [...children.values()].find((child) => child.entry)?.entry;
    return { name: node.name, shape, entry, children, value: recordOf(children) };
  }

  #union(node: PropertyNode, shape: Of<'union'>): Collected | undefined {
    const attempts = shape.options.map((option) => this.collect(node, option));
    const written = attempts.filter((attempt) => attempt.entry);
    if (written.length === 0) {
      if (shape.discriminator !== undefined) return chooseOption(attempts, shape.discriminator);
      return attempts.find((attempt) => attempt.children && validate(attempt).success);
    }
    const rank = (attempt: Collected): number => node.entries.findIndex((e) => e.source === attempt.entry!.source);
    const best = Math.min(...written.map(rank));
    const fitting = written.filter((attempt) => attempt.shape.kind === 'object' || rank(attempt) === best);
    return chooseOption(fitting, shape.discriminator);
  }

  #any(node: PropertyNode, shape: Shape): Collected | undefined {
    const first = node.entries.find((entry) => !entry.isVariable || entry.rest.length === 0) ?? node.entries[0];
    if (!first || first.rest.length === 0) return this.#scalar(node, shape, TEXT);
    if (first.rest[0]!.text === '0') return this.#list(node.listSource(), { kind: 'list', item: () => ANY });
    return this.#map(node, { kind: 'map', value: () => ANY });
  }

  #textOf({ source, key }: Entry): string | VernalError {
    try {
      return this.environment.getPropertyFrom(source, key) ?? '';
    } catch (error) {
      if (error instanceof VernalError) return error;
      throw error;
    }
  }
}

const ANY: Shape = { kind: 'any' };

function recordOf(children: ReadonlyMap<string, Collected>): object {
  const set = [...children].filter(([, child]) => child.value !== undefined);
  return Object.fromEntries(set.map(([key, child]) => [key, child.value]));
}

function failed({ name }: PropertyNode, shape: Shape, entry: Entry, problem: Problem): Collected {
  return { name, shape, entry, problem, value: UNREADABLE };
}

function converted(name: string, shape: Shape, scalar: Scalar, entry: Entry, text: string): Collected {
  const value = scalar.convert(scalar === TEXT ? text : text.trim());
  if (value !== undefined) return { name, shape, entry, text, value };
  return { name, shape, entry, text, value: UNREADABLE, problem: { expected: scalar.expected } };
}

/** One item of a list that was written with commas. */
function fromText(name: string, shape: Shape, entry: Entry, text: string): Collected {
  if (shape.kind === 'scalar') return converted(name, shape, shape.scalar, entry, text);
  if (shape.kind === 'any') return converted(name, shape, TEXT, entry, text);
  if (shape.kind === 'union') {
    return chooseOption(shape.options.map((option) => fromText(name, option, entry, text)));
  }
  return { name, shape, entry, text, value: UNREADABLE, problem: { expected: 'an item with keys of its own' } };
}
