import type { AnnotatedTypeMetadata } from '../annotated-type-metadata.js';
import type { AnnotationType, AnnotationUse } from '../annotation.js';
import { defineAnnotation } from '../define-annotation.js';
import { requireText } from '../misuse.js';
import type { BeanDefinition } from '../../api/bean-definition.js';

/** Wins when several beans match an injection point that wants one. */
export const Primary = defineAnnotation('Primary', { targets: ['class', 'method'] });

/**
 * On a bean, delays its creation until first use; on a configuration class, that of its `@Bean` methods too.
 * On an injection point, injects a stand-in that finds the bean when it is used, which breaks a cycle.
 */
export const Lazy = defineAnnotation('Lazy', { attributes: (value: boolean = true) => ({ value }) });

/** How many instances there are: `'singleton'`, `'prototype'` (one for each use), or a registered scope. */
export const Scope = defineAnnotation('Scope', {
  targets: ['class', 'method'],
  attributes: (value: 'singleton' | 'prototype' | (string & {})) => ({
    value: requireText('Scope', value, "name the scope, as in @Scope('prototype')."),
  }),
});

/** Names beans that must be created before this one and closed after it. */
export const DependsOn = defineAnnotation('DependsOn', {
  targets: ['class', 'method'],
  attributes: (...names: string[]) => ({ value: names.flat() as readonly string[] }),
});

/** On an injection point, narrows the candidates to a name, alias or qualifier. On a bean, gives it a qualifier. */
export const Qualifier = defineAnnotation('Qualifier', {
  attributes: (value: string) => ({
    value: requireText('Qualifier', value, 'pass a name. To choose by class or token, write @Autowired(Type).'),
  }),
});

const MODIFIERS = new Set<AnnotationType>([Primary, Lazy, Scope, DependsOn, Qualifier]);

/** Farthest first, so that an annotation written out wins over one that another stands for. */
export function modifiersAmong(metadata: AnnotatedTypeMetadata): AnnotationUse[] {
  return metadata.merged.filter(({ annotation }) => MODIFIERS.has(annotation)).reverse();
}

export function applyModifiers(definition: BeanDefinition, modifiers: readonly AnnotationUse[]): void {
  for (const { annotation, attributes } of modifiers) {
    const { value } = attributes as { value: never };
    if (annotation === Scope) definition.scope = value;
    else if (annotation === Lazy) definition.lazyInit = value;
    else if (annotation === Primary) definition.primary = true;
    else if (annotation === DependsOn) definition.dependsOn = [...(value as string[]), ...definition.dependsOn];
    else definition.qualifiers = [value, ...definition.qualifiers];
  }
}
