import {
  AnnotationMetadata,
  type BeanFactory,
  type Class,
  type MethodMetadata,
  Order,
  Ordered,
  sortByOrder,
  type VernalError,
} from '@vernal/core';
import { ResponseStatus } from '@vernal/boot/http';
import { isStatus } from '@vernal/boot/http/support';
import { Controller } from '../annotations/controller.js';
import { ControllerAdvice, ExceptionHandler } from '../annotations/exception-handler.js';
import { type BeanClass, beanClasses } from '../mapping/bean-classes.js';
import { mappingError } from '../mapping/mapping-error.js';
import type { HandlerMethod } from '../mapping/route.js';

/** The `@ExceptionHandler` methods of one bean. */
export interface HandlerGroup {
  readonly beanName: string;
  /** The controllers that an advice serves, or none for all. Undefined for a bean that is only a controller. */
  readonly adviceFor: readonly Class[] | undefined;
  readonly methods: ReadonlyMap<Class, MethodMetadata>;
}

/** Finds the `@ExceptionHandler` methods of all beans. What is wrong with them goes into `faults`. */
export function readExceptionHandlers(beanFactory: BeanFactory, faults: VernalError[]): HandlerGroup[] {
  return beanClasses(beanFactory).flatMap((bean) => {
    const methods = bean.metadata.getAnnotatedMethods(ExceptionHandler);
    return methods.length === 0 ? [] : readGroup(bean, methods, faults);
  });
}

/** The handlers of a context that has passed its checks, in their `@Order`. */
export function orderedExceptionHandlers(beanFactory: BeanFactory): HandlerGroup[] {
  // From the definition, since an advice may be request-scoped.
  return sortByOrder(
    readExceptionHandlers(beanFactory, []),
    ({ beanName }) =>
      beanFactory.getBeanDefinition(beanName).order ??
      AnnotationMetadata.introspect(beanFactory.getType(beanName) as Class).findAnnotationAttributes(Order)?.value ??
      Ordered.LOWEST_PRECEDENCE,
  );
}

/** The groups that are asked about a route's errors: its controller's, and then each advice that serves it. */
export function groupsFor(groups: readonly HandlerGroup[], handler: HandlerMethod | undefined): HandlerGroup[] {
  const serves = (type: Class): boolean => handler?.beanType === type || handler?.beanType.prototype instanceof type;
  return [
    ...groups.filter(({ beanName }) => beanName === handler?.beanName),
    ...groups.filter(({ adviceFor }) => adviceFor && (adviceFor.length === 0 || adviceFor.some(serves))),
  ];
}

function readGroup(
  { beanName, beanType, metadata }: BeanClass,
  annotated: readonly MethodMetadata[],
  faults: VernalError[],
): HandlerGroup {
  const adviceFor = metadata.findAnnotationAttributes(ControllerAdvice)?.assignableTypes;
  const methods = new Map<Class, MethodMetadata>();
  for (const method of annotated) {
    const refuse = (problem: string, fix: string): void =>
      void faults.push(mappingError(method, problem, { code: 'VERNAL_INVALID_EXCEPTION_HANDLER', fix }));
    const { types: named } = method.getAnnotationAttributes(ExceptionHandler)!;
    const types = named.length > 0 ? named : [method.parameters[0]?.type];
    const status = method.getAnnotationAttributes(ResponseStatus)?.status;
    if (!adviceFor && !metadata.findAnnotationAttributes(Controller)) {
      refuse(
        `handles errors, but ${beanType.name} is not a controller or an advice.`,
        `put @ControllerAdvice() on ${beanType.name}.`,
      );
    } else if (method.isStatic) {
      refuse('is static, so it has no bean to run on.', 'remove "static".');
    } else if (!types.every(isErrorClass)) {
      refuse(
        'does not say which class of error it handles.',
        'name a subclass of Error: @ExceptionHandler(NotFoundError).',
      );
    } else if (method.parameters.some(({ annotationTypes }) => annotationTypes.length > 0)) {
      refuse(
        'has a decorator on a parameter.',
        'take the error, the request and the reply, in that order and with no decorators.',
      );
    } else if (status !== undefined && !isStatus(status)) {
      refuse(`has the status ${status}.`, 'use one from 200 to 599.');
    } else {
      for (const type of types) {
        const earlier = methods.get(type);
        // A subclass's handler takes over from the one that it inherits.
        if (earlier === undefined || earlier === method || earlier.declaringClass !== method.declaringClass)
          methods.set(type, method);
        else refuse(`handles ${type.name}, and so does ${earlier.toString()}.`, 'keep one of them for that class.');
      }
    }
  }
  return { beanName, adviceFor, methods };
}

function isErrorClass(type: Class | undefined): type is Class {
  return type === Error || type?.prototype instanceof Error;
}

/** The handler that takes an error: that of the first group which has one. */
export function firstHandler(
  groups: readonly HandlerGroup[],
  error: Error,
): { group: HandlerGroup; method: MethodMetadata } | undefined {
  for (const group of groups) {
    const method = findHandler(group, error);
    if (method) return { group, method };
  }
  return undefined;
}

/** The method for the nearest of an error's classes. */
function findHandler({ methods }: HandlerGroup, error: Error): MethodMetadata | undefined {
  for (let prototype = Object.getPrototypeOf(error); prototype; prototype = Object.getPrototypeOf(prototype)) {
    const method = methods.get((prototype as object).constructor as Class);
    if (method) return method;
  }
  return undefined;
}
