export { ApplicationArguments } from './api/application-arguments.js';
export type { ApplicationCheck } from './application/check.js';
export {
  ApplicationContextInitializedEvent,
  ApplicationEnvironmentPreparedEvent,
  ApplicationFailedEvent,
  ApplicationPreparedEvent,
  ApplicationReadyEvent,
  ApplicationStartedEvent,
  ApplicationStartingEvent,
  SpringApplicationEvent,
} from './application/events.js';
export { ExitCodeEvent, ExitCodeExceptionMapper, ExitCodeGenerator } from './api/exit-code.js';
export { BuildWarmUp, type StartSample } from './application/build-warm-up.js';
export {
  ApplicationContextInitializer,
  EnvironmentPostProcessor,
  SpringApplicationRunListener,
} from './application/extensions.js';
export { LazyInitializationExcludeFilter } from './application/lazy-initialization.js';
export type { SpringApplicationOptions } from './application/options.js';
export { ApplicationRunner, CommandLineRunner } from './api/runners.js';
export { type RunInterceptor, SpringApplication } from './application/spring-application.js';
export {
  SpringBootApplication,
  type SpringBootApplicationOptions,
  SpringBootConfiguration,
} from './application/spring-boot-application.js';
export { WebApplicationType } from './api/web-application-type.js';

export { AutoConfigurationPackage, AutoConfigurationPackages } from './autoconfigure/auto-configuration-packages.js';
export {
  AutoConfiguration,
  type AutoConfigurationOptions,
  type AutoConfigurationReference,
  AutoConfigureAfter,
  AutoConfigureBefore,
  AutoConfigureOrder,
} from './autoconfigure/auto-configuration.js';
export {
  EnableAutoConfiguration,
  type EnableAutoConfigurationOptions,
  ImportAutoConfiguration,
  type ImportAutoConfigurationOptions,
} from './autoconfigure/enable-auto-configuration.js';
export { TypeExcludeFilter } from './autoconfigure/exclude-filters.js';
export {
  type AutoConfigurationImportEvent,
  AutoConfigurationImportFilter,
  AutoConfigurationImportListener,
} from './api/import-extensions.js';
export { AutoConfigurationImportSelector } from './autoconfigure/import-selector.js';

export { ApplicationAvailability, AvailabilityChangeEvent, LivenessState, ReadinessState } from './api/availability.js';

export type { BeanConditionOptions } from './conditions/bean-search.js';
export { AllNestedConditions, AnyNestedCondition, NoneNestedConditions } from './conditions/nested-conditions.js';
export { ConditionalOnBean, ConditionalOnMissingBean, ConditionalOnSingleCandidate } from './conditions/on-bean.js';
export { ConditionalOnClass, ConditionalOnMissingClass } from './conditions/on-class.js';
export { ConditionalOnExpression } from './conditions/on-expression.js';
export {
  ConditionalOnBooleanProperty,
  ConditionalOnProperty,
  type PropertyConditionOptions,
} from './conditions/on-property.js';
export { ConditionalOnResource } from './conditions/on-resource.js';
export { ConditionalOnNotWebApplication, ConditionalOnWebApplication } from './conditions/on-web-application.js';

export {
  ConditionEvaluationReport,
  type ConditionReportEntry,
  type ConditionStatus,
} from './diagnostics/condition-evaluation-report.js';
export { type FailureAnalysis, FailureAnalyzer } from './api/failure-analyzer.js';

export type { FolderEntry } from './factories/factory-entry.js';
export { SpringFactoriesLoader } from './factories/spring-factories-loader.js';

export { loadEnvironment, type LoadEnvironmentOptions } from './config/load-environment.js';

export { inspectApplication } from './inspection/inspect-application.js';
export type {
  ApplicationInspection,
  InspectedAnswer,
  InspectedBean,
  InspectedConfiguration,
  InspectedOrigin,
  InspectedSource,
  InspectedTiming,
  SkippedBean,
} from './inspection/inspection.js';

export { createLogger } from './logging/create-logger.js';

export { Binder } from './binding/binder.js';
export {
  ConfigurationProperties,
  type ConfigurationPropertiesClass,
  EnableConfigurationProperties,
} from './properties/configuration-properties.js';
export { isConfigurationProperties } from './properties/properties-class.js';
export { sanitize } from './secrets/sanitize.js';
export { maskSecrets } from './secrets/mask-secrets.js';
export { UnsupportedProperties, type UnsupportedProperty } from './properties/unsupported-properties.js';
export { dataSize, type DataUnit, duration, type DurationUnit } from './properties/units.js';
export {
  describeBootProperties,
  describeProperties,
  type PropertyDescription,
} from './properties/describe-properties.js';
export { explainProperty, type PropertyExplanation, type PropertyValue } from './properties/explain-property.js';

export { sslBundleName } from './ssl/bundle-name.js';
export { readSslBundle } from './ssl/ssl-bundle.js';
