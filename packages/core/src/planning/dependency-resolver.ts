import { NONE, RuntimeBeanReference } from '../api/bean-definition.js';
import type { RegisteredBean } from '../definitions/named-definition.js';
import { describeOrigin } from '../environment/property-source.js';
import { VernalError } from '../support/vernal-error.js';
import { convertValue, describeValueType } from './convert-value.js';
import {
  type BeanQuery,
  type BeanRequest,
  type InjectionPoint,
  requestOf,
  type Site,
  type ValueRequest,
} from './injection-point.js';
import { lazyStandIn } from '../runtime/lazy-proxy.js';
import type { Container } from '../context/container.js';
import { BeanProvider, sortBeans } from '../runtime/bean-provider.js';
import { chooseOne, findCandidates, isSelfReference } from './candidates.js';
import { explainAmbiguity, explainMissing } from './explain.js';
import type { Assemble } from './plan.js';

/** A fault of one bean. It becomes an error once the whole graph is known, so that it can show who needs the bean. */
export interface Fault {
  readonly bean: RegisteredBean;
  explain(path: readonly RegisteredBean[]): VernalError;
}

export const ABSENT: Assemble = () => undefined;
const COLLECTIONS = { list: Array, set: Set, map: Map };

/** Resolves the injection points of one stage of a bean: its arguments, or its members. */
export class Stage {
  readonly needs: RegisteredBean[] = [];
  later: readonly RegisteredBean[] = NONE;

  constructor(
    private readonly container: Container,
    private readonly bean: RegisteredBean,
    private readonly faults: Fault[],
  ) {}

  need(bean: RegisteredBean): Assemble {
    const index = this.needs.push(bean) - 1;
    return (instances) => instances[index];
  }

  fault(explain: Fault['explain']): Assemble {
    this.faults.push({ bean: this.bean, explain });
    return ABSENT;
  }

  /** Turns an error of `work` into a fault, so that the check goes on. */
  attempt<T>(work: () => T, fallback: T): T {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof VernalError)) throw error;
      this.fault(() => error);
      return fallback;
    }
  }

  point(point: InjectionPoint): Assemble {
    return this.attempt(() => {
      const request = requestOf(point);
      return 'expression' in request ? this.#value(request, point) : this.#beans(request, point);
    }, ABSENT);
  }

  reference(target: RuntimeBeanReference['target'], site: Site): Assemble {
    const query = typeof target === 'string' ? { name: target } : { type: target };
    return this.#beans({ ...query, shape: 'one', required: true, lazy: false }, site);
  }

  /** A value from a definition, in which arrays, maps and plain objects may hold references. */
  definedValue(value: unknown, site: Site): Assemble {
    if (value instanceof RuntimeBeanReference) return this.reference(value.target, site);
    if (!holdsReference(value, new Set())) return () => value;
    const entries = entriesOf(value).map(([key, item]) => [key, this.definedValue(item, site)] as const);
    return (instances) => {
      const resolved = entries.map(([key, assemble]) => [key, assemble(instances)] as const);
      if (Array.isArray(value)) return resolved.map(([, item]) => item);
      return value instanceof Map ? new Map(resolved) : Object.fromEntries(resolved);
    };
  }

  get #given(): NonNullable<RegisteredBean['given']> {
    return (this.bean.given ??= { builtIns: new Set(), values: new Set() });
  }

  #beans(request: BeanRequest, site: Site): Assemble {
    const { container, bean: owner } = this;
    const { shape, type } = request;
    const candidates = findCandidates(container.store, request, owner, shape !== 'one');
    if (shape === 'provider') {
      this.later = [...this.later, ...candidates];
      return () => new BeanProvider(container, request, owner);
    }
    if (shape !== 'one') {
      if (request.lazy) {
        this.later = [...this.later, ...candidates];
        const make = (): unknown =>
          collect(
            shape,
            candidates,
            candidates.map((bean) => container.creator.get(bean)),
          );
        const isScoped = candidates.some(({ definition }) => container.scopes.has(definition.scope));
        return () => lazyStandIn(COLLECTIONS[shape], isScoped ? make : once(make));
      }
      const items = candidates.map((bean) => this.need(bean));
      return (instances) =>
        collect(
          shape,
          candidates,
          items.map((item) => item(instances)),
        );
    }

    const builtIn = type && request.qualifier === undefined ? container.builtIns.get(type) : undefined;
    if (builtIn && candidates.every((bean) => isSelfReference(bean, owner))) {
      this.#given.builtIns.add(type!);
      return () => builtIn(owner);
    }
    const chosen = chooseOne(candidates, request);
    if (!chosen)
      return candidates.length > 0 || request.required ? this.#unresolved(request, candidates, site) : ABSENT;
    if (chosen === owner && !request.required && !request.lazy) return ABSENT;
    if (!request.lazy) return this.need(chosen);

    this.later = [...this.later, chosen];
    const find = (): unknown => container.creator.get(chosen);
    // A stand-in keeps its own prototype instance, but asks a custom scope afresh on every use.
    return () => lazyStandIn(type, chosen.definition.scope === 'prototype' ? once(find) : find);
  }

  #unresolved(query: BeanQuery, candidates: readonly RegisteredBean[], site: Site): Assemble {
    const { store, conditions } = this.container;
    return this.fault((path) =>
      candidates.length > 0
        ? explainAmbiguity(query, candidates, { path, site })
        : explainMissing(query, store, conditions.skipped, { path, site }),
    );
  }

  #value({ expression, valueType }: ValueRequest, point: InjectionPoint): Assemble {
    const { environment } = this.container;
    this.#given.values.add(expression);
    const subject = `${this.bean.label} (${point.description})`;
    let text: string;
    try {
      text = environment.resolveRequiredPlaceholders(expression);
    } catch (cause) {
      if (!(cause instanceof VernalError)) throw cause;
      const [summary, ...details] = cause.message.split('\n').slice(0, -1);
      const { code, ...facts } = cause as { code: string };
      throw new VernalError([`${subject} cannot be given its value. ${summary}`, ...details].join('\n'), {
        code,
        facts,
        details: { Used: point.locate() },
        fix: cause.fix,
      });
    }
    if (convertValue(text, valueType) !== undefined) return () => convertValue(text, valueType);

    // The text itself is left out, since it may be a secret.
    const key = /\$\{([^:{}$]+)/.exec(expression)?.[1];
    const origin = key === undefined ? undefined : environment.getOrigin(key);
    throw new VernalError(
      `${subject} needs ${describeValueType(valueType)}, and the value of ${key ?? 'its @Value'} is something else.`,
      {
        code: 'VERNAL_INVALID_VALUE',
        details: { From: origin && describeOrigin(origin), At: point.locate() },
        facts: { key },
        fix: `set ${key ?? 'it'} to ${describeValueType(valueType)}.`,
      },
    );
  }
}

function collect(shape: keyof typeof COLLECTIONS, beans: readonly RegisteredBean[], instances: unknown[]): unknown {
  if (shape === 'map') return new Map(beans.map((bean, index) => [bean.name, instances[index]]));
  return shape === 'set' ? new Set(sortBeans(beans, instances)) : sortBeans(beans, instances);
}

function once(make: () => unknown): () => unknown {
  let made: unknown;
  return () => (made ??= make());
}

function entriesOf(value: unknown): [PropertyKey, unknown][] {
  if (value instanceof Map) return [...(value as Map<PropertyKey, unknown>)];
  const isPlain = typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
  return isPlain || Array.isArray(value) ? Object.entries(value) : [];
}

function holdsReference(value: unknown, seen: Set<unknown>): boolean {
  if (value instanceof RuntimeBeanReference) return true;
  if (seen.has(value)) return false;
  seen.add(value);
  return entriesOf(value).some(([, item]) => holdsReference(item, seen));
}
