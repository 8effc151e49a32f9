import type { DefinitionRegistry } from '../definitions/definition-registry.js';
import type { NamedDefinition } from '../definitions/named-definition.js';
import { chooseOne, findCandidates } from '../planning/candidates.js';
import type { BeanQuery } from '../planning/injection-point.js';
import type { Planner } from '../planning/planner.js';
import { isClass, isType, resolveDeferred, type Type } from '../support/type.js';
import { VernalError } from '../support/vernal-error.js';
import type { Creator } from './creator.js';
import type { Singletons } from './singletons.js';

/** Finds the bean for a name or a type while the application runs. It creates nothing. */
export class BeanLookup {
  constructor(
    private readonly definitions: DefinitionRegistry,
    private readonly planner: Planner,
    private readonly singletons: Singletons,
    private readonly creator: Pick<Creator, 'state' | 'assertOpen'>,
  ) {}

  /** Unlike injection, a look-up also knows the actual class of a singleton that exists. */
  beansOfType(given: Type): readonly NamedDefinition[] {
    const type = lookedUpType(given);
    const declared = this.definitions.ofType(type);
    if (!isClass(type)) return declared;
    const actual = this.singletons.refined.filter(({ instance }) => instance instanceof type).map(({ bean }) => bean);
    return actual.length === 0 ? declared : [...new Set([...declared, ...actual])];
  }

  /** The one bean for a name, a type, or both. */
  beanFor(key: Type | string, type?: Type): NamedDefinition {
    if (typeof key !== 'string') return this.#beanOfType(lookedUpType(key));
    const named = this.definitions.named(key);
    if (!type) return named.length === 1 ? named[0]! : this.choose({ name: key }, named);
    const ofType = this.beansOfType(type);
    return this.choose(
      { type, qualifier: key },
      named.filter((bean) => ofType.includes(bean)),
    );
  }

  /** The beans that could be injected into `owner`. */
  candidatesFor(query: BeanQuery, owner: NamedDefinition | undefined): readonly NamedDefinition[] {
    return findCandidates(this.definitions, query, owner, false);
  }

  choose(query: BeanQuery, candidates: readonly NamedDefinition[]): NamedDefinition {
    const chosen = chooseOne(candidates, query);
    if (chosen) return chosen;
    // Before a refresh the bean is not missing, only not registered yet.
    if (this.creator.state === 'new') this.creator.assertOpen(query.name ?? query.type!.name);
    throw this.planner.explainUnresolved(query, candidates);
  }

  #beanOfType(type: Type): NamedDefinition {
    const declared = this.definitions.ofType(type);
    if (declared.length === 1) return declared[0]!;
    const all = declared.length > 0 ? declared : this.beansOfType(type);
    const injectable = all.filter((bean) => bean.definition.autowireCandidate);
    return this.choose({ type }, injectable.length > 0 ? injectable : all);
  }
}

/** Refuses what could never match, so that a mistake is not taken for "no such beans". */
export function lookedUpType(given: Type): Type {
  const type = resolveDeferred<Type>(given, () => 'A look-up');
  if (isType(type)) return type;
  throw new VernalError(`A look-up by type was given ${type === null ? 'null' : `a value of type ${typeof type}`}.`, {
    code: 'VERNAL_UNKNOWN_TYPE',
    fix: 'pass a class or a token().',
  });
}
