import {
  type AnnotatedTypeMetadata,
  AnnotationMetadata,
  type AnnotationType,
  Autowired,
  Bean,
  type Class,
  type MethodMetadata,
  PostConstruct,
  PreDestroy,
  Resource,
} from '@vernal/core';
import { ExceptionHandler, RequestMapping } from '@vernal/starter-web';
import { type Access, allOf, permitAll } from '../authorization/access.js';
import { PostAuthorize, PreAuthorize } from './annotations.js';

/** The rule that the annotations in one place amount to. */
export interface MethodRule {
  readonly access: Access;
  /** The class or the method that has them. */
  readonly owner: AnnotatedTypeMetadata;
  /** Such as `@PreAuthorize on OrderController`. */
  readonly source: string;
}

export interface MethodRules {
  readonly before: MethodRule | undefined;
  readonly after: MethodRule | undefined;
}

type RuleAnnotation = AnnotationType<{ readonly access: Access }>;

/** Methods that the container or the language calls by name. */
const CALLBACKS = new Set<string | symbol>([
  'afterPropertiesSet',
  'afterSingletonsInstantiated',
  'setApplicationContext',
  'setApplicationEventPublisher',
  'setBeanFactory',
  'setBeanName',
  'setEnvironment',
  'setImportMetadata',
  'setResourceLoader',
  'toString',
  Symbol.asyncDispose,
  Symbol.dispose,
]);

/** The rules of a method on a bean of that class. A method's own take the place of its class's. */
export function rulesOf(method: MethodMetadata, type: Class): MethodRules {
  const [before, after] = [ownRule(PreAuthorize, method), ownRule(PostAuthorize, method)];
  if (before?.access === permitAll || isPlumbing(method)) return { before, after };
  return {
    before: before ?? classRule(PreAuthorize, method, type),
    after: after ?? classRule(PostAuthorize, method, type),
  };
}

export function isRoute(method: MethodMetadata): boolean {
  return method.findAnnotationAttributes(RequestMapping) !== undefined;
}

/** The annotation, if any, by which the container calls a method while it makes or closes beans. */
export function lifecycleAnnotationOf(method: MethodMetadata): AnnotationType | undefined {
  const annotations: AnnotationType[] = [PostConstruct, PreDestroy, Bean, Autowired, Resource];
  return annotations.find((annotation) => method.findAnnotationAttributes(annotation));
}

/** A class's rule is for its callers, and would otherwise stop the bean from starting or from answering a refusal. */
function isPlumbing(method: MethodMetadata): boolean {
  if (isRoute(method)) return false;
  return (
    isCallback(method) ||
    lifecycleAnnotationOf(method) !== undefined ||
    method.findAnnotationAttributes(ExceptionHandler) !== undefined
  );
}

/** `getOrder(id)` and `destroy(id)` are business methods, which the container leaves alone. */
function isCallback(method: MethodMetadata): boolean {
  if (method.methodName === 'getOrder') return method.parameters.length === 0 && !method.isAsync;
  if (method.methodName === 'destroy') return method.parameters.length === 0;
  return CALLBACKS.has(method.methodName);
}

/** The rule on a method, or else on the nearest one that it overrides. */
function ownRule(annotation: RuleAnnotation, { declaringClass, methodName }: MethodMetadata): MethodRule | undefined {
  const owner = AnnotationMetadata.introspect(declaringClass)
    .getAnnotatedMethods(annotation)
    .find((one) => one.methodName === methodName && !one.isStatic);
  return owner && ruleAt(annotation, owner);
}

function classRule(annotation: RuleAnnotation, method: MethodMetadata, type: Class): MethodRule | undefined {
  for (let holder = type; holder.prototype; holder = Object.getPrototypeOf(holder) as Class) {
    const rule = ruleAt(annotation, AnnotationMetadata.introspect(holder));
    // An open base class must not open the routes that a subclass adds.
    if (rule && (rule.access !== permitAll || method.methodName in holder.prototype)) return rule;
  }
  return undefined;
}

function ruleAt(annotation: RuleAnnotation, owner: AnnotationMetadata | MethodMetadata): MethodRule | undefined {
  const all = owner.getAllAnnotationAttributes(annotation).map(({ access }) => access);
  if (all.length === 0) return undefined;
  const access = allOf(...all);
  const name = access === permitAll ? 'PermitAll' : annotation.annotationName;
  return { access, owner, source: `@${name} on ${owner.toString()}` };
}
