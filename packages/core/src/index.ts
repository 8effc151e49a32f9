export {
  AdviceOrder,
  type AdvisedMethod,
  Advisor,
  DefaultPointcutAdvisor,
  MethodInterceptor,
  type MethodInvocation,
} from './api/advisor.js';
export { AdviceMode, AdviceModeImportSelector } from './api/advice-mode.js';
export { AnnotatedMethodCheck, findAnnotatedMethods } from './api/annotated-methods.js';
export { Pointcut } from './api/pointcut.js';
export { TransactionSynchronizer } from './api/transaction-synchronizer.js';

export type { AnnotatedTypeMetadata } from './metadata/annotated-type-metadata.js';
export { AnnotationMetadata } from './metadata/annotation-metadata.js';
export type {
  Annotation,
  AnnotationRequirement,
  AnnotationTarget,
  AnnotationType,
  Decorator,
} from './metadata/annotation.js';
export { type AnnotationOptions, defineAnnotation } from './metadata/define-annotation.js';
export type { MethodMetadata, ParameterMetadata } from './metadata/member-metadata.js';
export { Order, Ordered, orderOf, PriorityOrdered, sortByOrder } from './metadata/markers/order.js';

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
} from './features/aspects/annotations.js';

export { Async, EnableAsync } from './features/async/annotations.js';
export { TaskDecorator } from './features/async/task-decorator.js';
export { TaskExecutor, type TaskExecutorOptions } from './features/async/task-executor.js';
export { AsyncUncaughtExceptionHandler } from './features/async/uncaught-exception-handler.js';
export {
  ContextValue,
  contextValue,
  type ContextValueOptions,
  runInContextScope,
} from './support/call-context/context-value.js';
export type { ContextRead } from './support/call-context/frame.js';
export { observeContextReads } from './support/call-context/observe-reads.js';
export { RequestContext } from './support/call-context/request-context.js';

export {
  Condition,
  Conditional,
  type ConditionContext,
  type ConditionOutcome,
  ConfigurationCondition,
  ConfigurationPhase,
} from './api/condition.js';
export type { ConditionEvaluation, SkippedCandidate } from './loading/condition-evaluator.js';
export { Profile } from './api/profile.js';

export {
  Configuration,
  type ConfigurationOptions,
  Import,
  type ImportCandidate,
  ImportResource,
  PropertySource,
  type PropertySourceOptions,
} from './metadata/markers/configuration.js';
export { Bean, type BeanOptions } from './metadata/markers/bean.js';
export {
  type DeferredImportEntry,
  DeferredImportGroup,
  DeferredImportSelector,
  ImportBeanDefinitionRegistrar,
  ImportSelector,
} from './api/import-roles.js';

export {
  AnnotationConfigApplicationContext,
  type ContextOptions,
} from './context/annotation-config-application-context.js';
export { ApplicationContext, type StartupStep } from './api/application-context.js';
export type { BeanDescription, BeanOrigin } from './api/bean-description.js';
export { BeanFactory } from './api/bean-factory.js';
export { BeanDefinitionRegistryPostProcessor, BeanFactoryPostProcessor, ContextCheck } from './api/post-processors.js';
export { SmartLifecycle } from './api/smart-lifecycle.js';

export { BeanPostProcessor } from './api/bean-post-processor.js';
export { BeanScope } from './api/bean-scope.js';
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
} from './api/callbacks.js';

export { BeanDefinition, RuntimeBeanReference } from './api/bean-definition.js';
export { BeanDefinitionBuilder } from './api/bean-definition-builder.js';
export type { BeanDefinitionRegistry } from './api/bean-definition-registry.js';
export type { BeanNameGenerator } from './definitions/bean-names.js';
export { FactoryBean } from './api/factory-bean.js';
export { DependsOn, Lazy, Primary, Qualifier, Scope } from './metadata/markers/modifiers.js';
export { Component, type ComponentOptions, Repository, Service } from './metadata/markers/stereotypes.js';

export { Environment } from './environment/environment.js';
export {
  describeOrigin,
  EnumerablePropertySource,
  MapPropertySource,
  type PropertyOrigin,
} from './environment/property-source.js';
export type { MutablePropertySources } from './environment/property-sources.js';
export { SystemEnvironmentPropertySource } from './environment/system-environment.js';

export { nearestMatch } from './support/nearest-match.js';
export { VernalError, type VernalErrorOptions } from './support/vernal-error.js';
export { WiringError } from './support/wiring-error.js';

export {
  ApplicationEvent,
  ApplicationEventPublisher,
  ContextClosedEvent,
  ContextRefreshedEvent,
} from './api/events.js';
export { ApplicationListener, EventListener } from './api/listeners.js';

export { BeanCycleError, NoSuchBeanError, NoUniqueBeanError } from './api/bean-errors.js';

export { Autowired, type AutowiredOptions, Resource, Value } from './metadata/markers/injection.js';
export { ObjectProvider } from './api/object-provider.js';

export { type LogFields, Logger, type LogLevel } from './support/logger.js';

export { parsePropertyText, type PropertyFormat, readPropertyFile } from './environment/files/property-file.js';
export { readText } from './environment/files/read-text.js';

export { type PackageInfo, packageOf } from './environment/resources/packages.js';
export { ResourceLoader } from './environment/resources/resource-loader.js';

export { ComponentScan, type ComponentScanOptions } from './api/component-scan.js';
export { scanSubclassesOf } from './discovery/component-bases.js';
export { ClassPathBeanDefinitionScanner } from './loading/component-scanner.js';
export { FilterType, type ScanFilter, TypeFilter } from './api/type-filter.js';

export {
  type Awaitable,
  type Class,
  type Deferred,
  type Token,
  token,
  type Type,
  resolveDeferred,
} from './support/type.js';
