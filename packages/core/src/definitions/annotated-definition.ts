import type { AnnotatedTypeMetadata } from '../annotations/annotated-type-metadata.js';
import type { AnnotationMetadata } from '../annotations/annotation-metadata.js';
import { type Deferred, type Type, resolveDeferred } from '../types/type.js';
import { BeanDefinition, type DefinitionOrigin, NONE } from './bean-definition.js';
import { DependsOn, Lazy, Primary, Qualifier, Scope } from './modifiers.js';
import { Component, type ComponentOptions } from './stereotypes.js';

/** The definition of a class, as its annotations describe it. */
export function definitionOfClass(metadata: AnnotationMetadata, origin: DefinitionOrigin): BeanDefinition {
  const definition = new BeanDefinition(metadata.type, providedTypes(metadata));
  definition.origin = origin;
  return applyModifiers(definition, metadata);
}

export function applyModifiers(definition: BeanDefinition, metadata: AnnotatedTypeMetadata): BeanDefinition {
  const uses = metadata.merged;
  // Farthest first, so that an annotation written out wins over one that another stands for.
  for (let index = uses.length - 1; index >= 0; index--) {
    const { annotation, attributes } = uses[index]!;
    const given = attributes as { value: never };
    if (annotation === Scope) definition.scope = given.value;
    else if (annotation === Lazy) definition.lazyInit = given.value;
    else if (annotation === Primary) definition.primary = true;
    else if (annotation === DependsOn) definition.dependsOn = [...(given.value as string[]), ...definition.dependsOn];
    else if (annotation === Qualifier) definition.qualifiers = [given.value, ...definition.qualifiers];
  }
  return definition;
}

export function providedTypes(metadata: AnnotationMetadata): readonly Type[] {
  let types: readonly Type[] = NONE;
  const uses = metadata.merged;
  for (let index = 0; index < uses.length; index++) {
    const { annotation, attributes } = uses[index]!;
    const provides = annotation === Component ? (attributes as ComponentOptions).provides : undefined;
    if (provides) types = [...types, ...undeferAll(provides, metadata)];
  }
  return types;
}

function undeferAll(provides: readonly Deferred<Type>[], metadata: AnnotationMetadata): Type[] {
  return provides.map((type) => resolveDeferred<Type>(type, () => `"provides" on ${metadata.className}`));
}
