export {
  AdviceOrder,
  type AdvisedMethod,
  Advisor,
  DefaultPointcutAdvisor,
  MethodInterceptor,
  type MethodInvocation,
} from './advice/advisor.js';
export { AdviceMode, AdviceModeImportSelector } from './advice/advice-mode.js';
export { AnnotatedMethodCheck, findAnnotatedMethods } from './advice/annotated-methods.js';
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
export { Order, Ordered, orderOf, PriorityOrdered, sortByOrder } from './annotations/order.js';

export {
  After,
  AfterReturning,
  AfterThrowing,
  Around,
  Aspect,
  Before,
  EnableAspectJAutoProxy,
  type JoinPoint,
  type ProceedingJoinPoint,
} from './aspects/annotations.js';

export { Async, EnableAsync } from './async/annotations.js';
export { TaskDecorator } from './async/task-decorator.js';
export { TaskExecutor, type TaskExecutorOptions } from './async/task-executor.js';
export { AsyncUncaughtExceptionHandler } from './async/uncaught-exception-handler.js';
export {
  ContextValue,
  contextValue,
  type ContextValueOptions,
  runInContextScope,
} from './call-context/context-value.js';
export type { ContextRead } from './call-context/frame.js';
export { observeContextReads } from './call-context/observe-reads.js';
export { RequestContext } from './call-context/request-context.js';

export {
  Condition,
  Conditional,
  type ConditionContext,
  type ConditionOutcome,
  ConfigurationCondition,
  ConfigurationPhase,
} from './conditions/condition.js';
export type { ConditionEvaluation, SkippedCandidate } from './conditions/condition-evaluator.js';
export { Profile } from './conditions/profile.js';

export {
  Configuration,
  type ConfigurationOptions,
  Import,
  type ImportCandidate,
  ImportResource,
  PropertySource,
  type PropertySourceOptions,
} from './configuration/annotations.js';
export { Bean, type BeanOptions } from './configuration/bean.js';
export {
  type DeferredImportEntry,
  DeferredImportGroup,
  DeferredImportSelector,
  ImportBeanDefinitionRegistrar,
  ImportSelector,
} from './configuration/import-roles.js';

export {
  AnnotationConfigApplicationContext,
  type ContextOptions,
} from './context/annotation-config-application-context.js';
export { ApplicationContext, type StartupStep } from './context/application-context.js';
export type { BeanDescription, BeanOrigin } from './context/bean-description.js';
export { BeanFactory } from './context/bean-factory.js';
export {
  BeanDefinitionRegistryPostProcessor,
  BeanFactoryPostProcessor,
  ContextCheck,
} from './context/post-processors.js';
export { SmartLifecycle } from './context/smart-lifecycle.js';

export { BeanPostProcessor } from './creation/bean-post-processor.js';
export { BeanScope } from './creation/bean-scope.js';
export {
  type ApplicationContextAware,
  type ApplicationEventPublisherAware,
  type BeanFactoryAware,
  type BeanNameAware,
  type DisposableBean,
  type EnvironmentAware,
  type ImportAware,
  type InitializingBean,
  PostConstruct,
  PreDestroy,
  type ResourceLoaderAware,
  type SmartInitializingSingleton,
} from './creation/callbacks.js';

export { BeanDefinition, RuntimeBeanReference } from './definitions/bean-definition.js';
export { BeanDefinitionBuilder } from './definitions/bean-definition-builder.js';
export type { BeanDefinitionRegistry } from './definitions/bean-definition-registry.js';
export type { BeanNameGenerator } from './definitions/bean-names.js';
export { FactoryBean } from './definitions/factory-bean.js';
export { DependsOn, Lazy, Primary, Qualifier, Scope } from './definitions/modifiers.js';
export { Component, type ComponentOptions, Repository, Service } from './definitions/stereotypes.js';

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

export {
  ApplicationEvent,
  ApplicationEventPublisher,
  ContextClosedEvent,
  ContextRefreshedEvent,
} from './events/events.js';
export { ApplicationListener, EventListener } from './events/listeners.js';

export { BeanCycleError, NoSuchBeanError, NoUniqueBeanError } from './graph/errors.js';

export { Autowired, type AutowiredOptions, Resource, Value } from './injection/annotations.js';
export { ObjectProvider } from './injection/object-provider.js';

export { type LogFields, Logger, type LogLevel } from './logging/logger.js';

export { parsePropertyText, type PropertyFormat, readPropertyFile } from './environment/files/property-file.js';
export { readText } from './environment/files/read-text.js';

export { type PackageInfo, packageOf } from './resources/packages.js';
export { ResourceLoader } from './resources/resource-loader.js';

export { ComponentScan, type ComponentScanOptions } from './scanning/component-scan.js';
export { scanSubclassesOf } from './scanning/component-bases.js';
export { ClassPathBeanDefinitionScanner } from './scanning/scanner.js';
export { FilterType, type ScanFilter, TypeFilter } from './scanning/type-filter.js';

export {
  type Awaitable,
  type Class,
  type Deferred,
  type Token,
  token,
  type Type,
  resolveDeferred,
} from './types/type.js';
