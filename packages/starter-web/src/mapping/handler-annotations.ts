import { AnnotationMetadata, type AnnotationType, type Class, type MethodMetadata } from '@vernal/core';
import type { HandlerMethod } from './route.js';

/** Makes {@link HandlerMethod.findAnnotationAttributes}, which remembers its answers since guards ask on each request. */
export function annotationFinder(beanType: Class, mapped: MethodMetadata): HandlerMethod['findAnnotationAttributes'] {
  const found = new Map<AnnotationType, unknown>();
  const find = (annotation: AnnotationType): unknown => {
    const controller = AnnotationMetadata.introspect(beanType);
    // A subclass may override the mapped method, and annotate the override without repeating the mapping.
    const method = controller.getMethods().find(({ methodName }) => methodName === mapped.methodName) ?? mapped;
    return method.findAnnotationAttributes(annotation) ?? controller.findAnnotationAttributes(annotation);
  };
  return <Attributes>(annotation: AnnotationType<Attributes>) => {
    if (!found.has(annotation)) found.set(annotation, find(annotation));
    return found.get(annotation) as Attributes | undefined;
  };
}
