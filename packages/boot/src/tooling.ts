// What Vernal's own tools share with boot. Applications and starters need none of it, and it may change in any release.

export type { KnownConditionReason, SoughtBean } from './api/condition-reasons.js';
export { warmUp } from './application/build-warm-up.js';
export type { FactoryEntry } from './factories/factory-entry.js';
export { InstalledStarters } from './factories/installed-starters.js';
export { setRecordedStarters } from './factories/recorded-starters.js';
export type { Starter } from './factories/spring-factories-loader.js';
export { type Discovery, type StarterPackage, StarterSource } from './factories/starter-source.js';
export { type InspectedProperty, inspectProperties } from './inspection/inspect-properties.js';
