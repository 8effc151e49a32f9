import type { BeanDefinition } from '../api/bean-definition.js';
import { AnnotationMetadata } from '../metadata/annotation-metadata.js';
import { Component } from '../metadata/markers/stereotypes.js';
import { isAssignable, typeName } from '../support/type.js';
import { VernalError } from '../support/vernal-error.js';
import { describeDefinition, type NamedDefinition } from './named-definition.js';

export function nameConflict(name: string, existing: BeanDefinition, added: BeanDefinition): VernalError {
  return (
    inheritedMethodConflict(name, existing, added) ??
    new VernalError(`Two beans are named "${name}".`, {
      code: 'VERNAL_BEAN_OVERRIDE',
      details: { First: describeDefinition(existing), Second: describeDefinition(added) },
      facts: { beanName: name },
      fix: 'rename one of them, or put a condition on one so that it steps aside.',
    })
  );
}

export function aliasConflict(name: string, alias: string, holder: NamedDefinition | undefined): VernalError {
  return new VernalError(`"${alias}" cannot be an alias of "${name}", because that name is taken.`, {
    code: 'VERNAL_BEAN_OVERRIDE',
    details: { By: holder?.describe() },
    facts: { beanName: alias },
    fix: 'choose another alias.',
  });
}

/** A base class that is a bean beside its subclass gives each of its `@Bean` methods twice. */
function inheritedMethodConflict(name: string, ...definitions: BeanDefinition[]): VernalError | undefined {
  const [first, second] = definitions.map(
    ({ factoryMethod, origin }) => factoryMethod && origin.broughtBy?.chain.at(-1),
  );
  if (!first || !second || first === second) return undefined;
  const [base, subclass] = isAssignable(first, second) ? [second, first] : [first, second];
  if (!isAssignable(subclass, base)) return undefined;

  const metadata = AnnotationMetadata.introspect(base);
  const stereotype = metadata.annotationTypes.find(
    (annotation) => annotation === Component || metadata.getMetaAnnotationTypes(annotation).includes(Component),
  );
  const [baseName, subclassName] = [typeName(base), typeName(subclass)];
  return new VernalError(
    `Two beans are named "${name}", because ${subclassName} extends ${baseName} and both are configuration classes.`,
    {
      code: 'VERNAL_BEAN_OVERRIDE',
      details: {
        Why: '"abstract" leaves no trace in compiled code, so a base class can become a bean of its own',
        At: metadata.location,
      },
      facts: { beanName: name, baseClass: baseName },
      fix: `${stereotype ? `remove @${stereotype.annotationName}() from ${baseName}, and ` : ''}register or import only ${subclassName}, which inherits the @Bean methods.`,
    },
  );
}
