export { __Type__AutoConfiguration } from './auto-configuration.js';
export { __Type__Properties } from './properties.js';
export { Default__Type__Service, __Type__Service } from './service.js';
