import { defineAnnotation } from '../define-annotation.js';
import { misuse, requireText } from '../misuse.js';

/** Wins when several beans match an injection point that wants one. */
export const Primary = defineAnnotation('Primary', { targets: ['class', 'method'] });

/**
 * On a bean, delays its creation until first use; on a configuration class, that of its `@Bean` methods too.
 * On an injection point, injects a lazy proxy that finds the bean when it is used, which breaks a cycle.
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

/** Whether a bean does the application's work, or only makes a framework feature work. */
export type BeanRole = 'application' | 'infrastructure';

/** With `'infrastructure'`, a bean gets no advice, and reports leave it out until they are asked for it. */
export const Role = defineAnnotation('Role', {
  targets: ['class', 'method'],
  attributes: (value: BeanRole) => {
    if (value === 'application' || value === 'infrastructure') return { value };
    throw misuse("@Role() takes 'application' or 'infrastructure'.", "write @Role('infrastructure').");
  },
});
