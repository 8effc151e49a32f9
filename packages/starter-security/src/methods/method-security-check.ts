import {
  Advisor,
  AnnotationMetadata,
  type BeanDefinition,
  type BeanFactory,
  type Class,
  Component,
  ContextCheck,
  type MethodMetadata,
  Role,
  SmartLifecycle,
  VernalError,
} from '@vernal/core';
import { Authentication } from '../authentication/authentication.js';
import { permitAll } from '../authorization/access.js';
import { accessBefore } from './advisors.js';
import { AuthenticationPrincipal, PostAuthorize, PreAuthorize } from './annotations.js';
import { isRoute, lifecycleAnnotationOf, rulesOf } from './method-rules.js';

/** Other starters' annotations for methods that run with nobody as their caller. */
const WITHOUT_CALLER = ['Scheduled', 'DurableEventListener', 'RabbitListener'];

const LIFECYCLE_METHODS = ['start', 'stop', 'isRunning', 'isAutoStartup', 'getPhase'];

/** Core has loaded reflect-metadata. */
const metadataApi = Reflect as unknown as { hasOwnMetadata(key: string, target: object, member: PropertyKey): boolean };

type Fault = readonly [problem: string, fix: string];

/** Finds the annotations that could not take effect, or could only refuse. */
@Component('vernal.methodSecurityCheck')
@Role('infrastructure')
export class MethodSecurityCheck extends ContextCheck {
  check(beanFactory: BeanFactory): VernalError[] {
    const faults = beanFactory.getBeanDefinitionNames().flatMap((name) => {
      const type = beanFactory.getType(name);
      if (typeof type !== 'function' || !type.prototype) return [];
      return faultsOf(type, beanFactory.getBeanDefinition(name));
    });
    // Several beans may share a method.
    return [...new Map(faults.map((fault) => [fault.message, fault])).values()];
  }
}

function faultsOf(type: Class, definition: BeanDefinition): VernalError[] {
  const metadata = AnnotationMetadata.introspect(type);
  const hasRules = [PreAuthorize, PostAuthorize].some(
    (annotation) =>
      metadata.findAnnotationAttributes(annotation) ?? metadata.getAnnotatedMethods(annotation).length > 0,
  );
  return metadata.getMethods().flatMap((method) => {
    const fault = (hasRules ? faultOfRules(method, type, definition) : undefined) ?? faultOfPrincipal(method);
    if (!fault) return [];
    return new VernalError(`${method.toString()} ${fault[0]}.`, {
      code: 'VERNAL_INVALID_METHOD_SECURITY',
      details: { At: method.location },
      facts: { method: method.toString() },
      fix: fault[1],
    });
  });
}

function faultOfRules(method: MethodMetadata, type: Class, definition: BeanDefinition): Fault | undefined {
  const rules = rulesOf(method, type);
  const { before, after } = rules;
  if (accessBefore(rules) === permitAll) return undefined;
  const { source } = (before?.access === permitAll ? after : (before ?? after))!;

  if (before?.owner.getAllAnnotationAttributes(PreAuthorize).some(({ access }) => access === permitAll))
    return [`is both open to anyone and under ${source}`, 'remove @PermitAll() or the rule.'];
  if (definition.role === 'infrastructure' || type.prototype instanceof Advisor)
    return [`is under ${source}, but its bean gets no advice`, 'move the method to an ordinary bean.'];
  const lifecycle = lifecycleAnnotationOf(method)?.annotationName;
  if (lifecycle !== undefined) {
    return [
      `is under ${source}, but as a @${lifecycle}() method it is called by the container`,
      'put the rule on the methods that callers use, or on their class.',
    ];
  }
  if (startsOrStops(method, type, definition))
    return [`is under ${source}, but the container calls it with no caller`, 'give it @PermitAll(), or rename it.'];
  const trigger = method.annotationTypes.find(({ annotationName }) => WITHOUT_CALLER.includes(annotationName));
  if (trigger) {
    return [
      `is under ${source}, but as a @${trigger.annotationName}() method it has no caller`,
      'give it @PermitAll() instead, and call guarded methods inside CurrentAuthentication.run().',
    ];
  }
  const body = Reflect.get(type.prototype as object, method.methodName) as object;
  if (after && String(Reflect.get(body, Symbol.toStringTag)).endsWith('GeneratorFunction'))
    return [
      `is under ${after.source}, but a generator has no result to check`,
      'use @PreAuthorize, or check each item.',
    ];
  if ((before?.access.traits.isAsync || after?.access.traits.isAsync) && !method.isAsync && !isRoute(method))
    return [`is under ${source}, which is asynchronous, but the method is not`, 'make the method async.'];
  return undefined;
}

/** Users may call these too, so a class's rule does not pass them over by itself. */
function startsOrStops({ methodName }: MethodMetadata, type: Class, definition: BeanDefinition): boolean {
  const { initMethodName, factoryMethod, destroyMethodName = factoryMethod && 'close' } = definition;
  if (methodName === initMethodName || methodName === destroyMethodName) return true;
  return type.prototype instanceof SmartLifecycle && LIFECYCLE_METHODS.includes(String(methodName));
}

function faultOfPrincipal(method: MethodMetadata): Fault | undefined {
  // Only a decorated method has this, and the parameters of any other are slow to find.
  if (!metadataApi.hasOwnMetadata('design:paramtypes', method.declaringClass.prototype as object, method.methodName))
    return undefined;
  const parameter = method.parameters.find((one) => one.isAnnotated(AuthenticationPrincipal));
  if (!parameter) return undefined;
  if (!isRoute(method))
    return [
      'has @AuthenticationPrincipal(), but is not mapped to requests',
      'read CurrentAuthentication.get() instead.',
    ];
  const { type = Object } = parameter;
  // The compiler records the first two for a union, and for a class that was imported as a type.
  if ([Object, Function, Authentication].some((one) => one === type) || type.prototype instanceof Authentication)
    return undefined;
  return [
    `declares its @AuthenticationPrincipal() as a ${type.name}`,
    'declare it as an Authentication, which has the name.',
  ];
}
