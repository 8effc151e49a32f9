import { defineCondition, switchedOff } from '../support/property-conditions.js';

/** Holds unless `management.health.<name>.enabled`, or failing that `management.health.defaults.enabled`, is false. */
export const ConditionalOnEnabledHealthIndicator = defineCondition('OnEnabledHealthIndicator', (name, environment) => {
  const key = `management.health.${name}.enabled`;
  const refusal = switchedOff(environment, [key, 'management.health.defaults.enabled']);
  return { match: refusal === undefined, message: refusal ?? `${key} is not false` };
});
