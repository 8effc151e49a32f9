import type { DefinitionRegistry } from '../definitions/definition-registry.js';
import type { NamedDefinition } from '../definitions/named-definition.js';
import { AnnotationMetadata } from '../metadata/annotation-metadata.js';
import { Qualifier } from '../metadata/markers/modifiers.js';
import { NONE } from '../support/collections.js';
import { isClass } from '../support/type.js';
import type { BeanQuery } from './injection-point.js';

/** The beans that could fill an injection point of `owner`. */
export function findCandidates(
  definitions: DefinitionRegistry,
  { type, qualifier, name }: BeanQuery,
  owner: NamedDefinition | undefined,
  wantsAll: boolean,
): readonly NamedDefinition[] {
  // Most often one bean is wanted by its type alone, and there is one.
  const ofType = type && name === undefined && qualifier === undefined ? definitions.ofType(type) : NONE;
  if (!wantsAll && ofType.length === 1 && ofType[0]!.definition.autowireCandidate) return [ofType[0]!];

  // A name reaches even a bean that is no candidate for injection by type.
  const named = name === undefined ? NONE : definitions.named(name);
  if (named.length > 0) return type ? named.filter((bean) => definitions.ofType(type).includes(bean)) : named;
  if (!type && qualifier === undefined) return [];

  const qualified = qualifier === undefined ? NONE : definitions.named(qualifier);
  const all = (type ? definitions.ofType(type) : qualified.length > 0 ? qualified : definitions.beans).filter(
    (bean) =>
      bean.definition.autowireCandidate &&
      (qualifier === undefined || qualified.includes(bean) || hasQualifier(bean, qualifier)),
  );
  // As in Spring, a bean and the products of its own @Bean methods count only when nothing else does.
  const isOther = (bean: NamedDefinition): boolean => !isSelfReference(bean, owner);
  if (all.every(isOther)) return all;
  if (all.some(isOther)) return all.filter(isOther);
  return wantsAll ? all.filter((bean) => bean !== owner) : all;
}

/** A definition with no qualifier has that of its class, or of the nearest superclass with one. */
function hasQualifier({ definition, type }: NamedDefinition, qualifier: string): boolean {
  if (definition.qualifiers.length > 0) return definition.qualifiers.includes(qualifier);
  return isClass(type) && AnnotationMetadata.introspect(type).findAnnotationAttributes(Qualifier)?.value === qualifier;
}

export function isSelfReference(candidate: NamedDefinition, owner: NamedDefinition | undefined): boolean {
  return owner !== undefined && (candidate === owner || candidate.definition.factoryBeanName === owner.name);
}

/** The only candidate, the only primary one, or the one that is named like the member or else the qualifier. */
export function chooseOne(
  candidates: readonly NamedDefinition[],
  { qualifier, preferredName }: BeanQuery,
): NamedDefinition | undefined {
  if (candidates.length <= 1) return candidates[0];
  const primaries = candidates.filter((bean) => bean.definition.primary);
  if (primaries.length > 0) return primaries.length === 1 ? primaries[0] : undefined;
  return candidates.find(({ name }) => name === preferredName) ?? candidates.find(({ name }) => name === qualifier);
}
