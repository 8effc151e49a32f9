import { AnnotationMetadata, type BeanFactory, type Class } from '@vernal/core';

export interface BeanClass {
  readonly beanName: string;
  readonly beanType: Class;
  readonly metadata: AnnotationMetadata;
}

/** Every bean whose type is a class. */
export function beanClasses(beanFactory: BeanFactory): BeanClass[] {
  return beanFactory.getBeanDefinitionNames().flatMap((beanName) => {
    const beanType = beanFactory.getType(beanName);
    return typeof beanType === 'function'
      ? { beanName, beanType, metadata: AnnotationMetadata.introspect(beanType) }
      : [];
  });
}
