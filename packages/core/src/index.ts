export {
  AdviceOrder,
  type AdvisedMethod,
  Advisor,
  DefaultPointcutAdvisor,
  MethodInterceptor,
  type MethodInvocation,
} from './advice/advisor.js';
export { Pointcut } from './advice/pointcut.js';
export { TransactionSynchronizer } from './advice/transaction-synchronizer.js';

export type { AnnotatedTypeMetadata } from './annotations/annotated-type-metadata.js';
export { AnnotationMetadata } from './annotations/annotation-metadata.js';
export type {
  Annotation,
  AnnotationRequirement,
  AnnotationTarget,
  AnnotationType,
  Decorator,
} from './annotations/annotation.js';
export { type AnnotationOptions, defineAnnotation } from './annotations/define-annotation.js';
export type { MethodMetadata, ParameterMetadata } from './annotations/member-metadata.js';
export { Order, Ordered, PriorityOrdered, sortByOrder } from './annotations/order.js';

export { Environment } from './environment/environment.js';
export {
  describeOrigin,
  EnumerablePropertySource,
  MapPropertySource,
  type PropertyOrigin,
} from './environment/property-source.js';
export type { MutablePropertySources } from './environment/property-sources.js';
export { SystemEnvironmentPropertySource } from './environment/system-environment.js';

export { nearestMatch } from './errors/nearest-match.js';
export { VernalError, type VernalErrorOptions } from './errors/vernal-error.js';
export { WiringError } from './errors/wiring-error.js';

export { type LogFields, Logger, type LogLevel } from './logging/logger.js';
export { RequestContext } from './logging/request-context.js';

export { parsePropertyText, type PropertyFormat, readPropertyFile } from './property-files/property-file.js';
export { readText } from './property-files/read-text.js';

export { type Awaitable, type Class, type Deferred, type Token, token, type Type } from './types/type.js';
