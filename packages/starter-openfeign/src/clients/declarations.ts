import { AnnotationMetadata, type BeanFactory, type Class, type Environment, resolveDeferred } from '@vernal/core';
import { FeignClient } from './annotations.js';
import { invalid } from './read-methods.js';

/** A `@FeignClient` class, with its placeholders resolved. */
export interface Declaration {
  readonly type: Class;
  readonly name: string;
  readonly url: string | undefined;
}

export function readDeclaration(type: Class, environment: Environment): Declaration {
  const metadata = AnnotationMetadata.introspect(type);
  const { name, url } = metadata.findAnnotationAttributes(FeignClient) ?? {};
  if (!name) throw invalid(metadata, 'is not a named client', "put @FeignClient('name') on it.");
  const resolve = (text: string): string => environment.resolveRequiredPlaceholders(text);
  return { type, name: resolve(name), url: (url && resolve(url)) || undefined };
}

export function fallbackOf(type: Class): Class | undefined {
  const { fallback } = AnnotationMetadata.introspect(type).findAnnotationAttributes(FeignClient) ?? {};
  return fallback && resolveDeferred(fallback, () => `The fallback of ${type.name}`);
}

/** The classes of the beans that are clients or stand in for one, by the beans' names. */
export function clientTypesIn(beanFactory: BeanFactory): Map<string, Class> {
  const types = beanFactory.getBeanDefinitionNames().map((name) => [name, beanFactory.getType(name)] as const);
  return new Map(
    types.filter(
      (entry): entry is [string, Class] =>
        typeof entry[1] === 'function' &&
        !!AnnotationMetadata.introspect(entry[1]).findAnnotationAttributes(FeignClient),
    ),
  );
}
