// What Vernal's own tools share with boot. Applications and starters need none of it, and it may change in any release.

export type { KnownConditionReason, SoughtBean } from './api/condition-reasons.js';
export type { FactoryEntry } from './factories/factory-entry.js';
export type { Starter } from './factories/spring-factories-loader.js';
export { type InspectedProperty, inspectProperties } from './inspection/inspect-properties.js';
