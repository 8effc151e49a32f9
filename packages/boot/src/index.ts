export { loadEnvironment, type LoadEnvironmentOptions } from './config/load-environment.js';

export { createLogger } from './logging/create-logger.js';

export { Binder } from './properties/binder.js';
export {
  ConfigurationProperties,
  type ConfigurationPropertiesClass,
  EnableConfigurationProperties,
} from './properties/configuration-properties.js';
export { isConfigurationProperties } from './properties/properties-class.js';
export { sanitize } from './properties/sanitize.js';
export { maskSecrets } from './properties/secret-values.js';
export { dataSize, type DataUnit, duration, type DurationUnit } from './properties/units.js';
export {
  describeBootProperties,
  describeProperties,
  type PropertyDescription,
} from './properties/describe-properties.js';
export { explainProperty, type PropertyExplanation, type PropertyValue } from './properties/explain-property.js';
