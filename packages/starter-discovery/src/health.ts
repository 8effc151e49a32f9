import {
  AutoConfiguration,
  AutoConfigureOrder,
  ConditionalOnBean,
  ConditionalOnClass,
  ConditionalOnMissingBean,
} from '@vernal/boot';
import { Bean, Ordered } from '@vernal/core';
import { ConditionalOnEnabledHealthIndicator, Health, HealthIndicator } from '@vernal/starter-actuator';
import { DiscoveryClient } from './api/discovery-client.js';
import { DiscoveryClientAutoConfiguration } from './configuration/enable-discovery-client.js';

/** Adds `discovery` to the health. It is down while the registry cannot be asked. */
@AutoConfiguration({ after: [DiscoveryClientAutoConfiguration] })
@AutoConfigureOrder(Ordered.LOWEST_PRECEDENCE)
@ConditionalOnClass('@vernal/starter-actuator')
@ConditionalOnBean(DiscoveryClient)
@ConditionalOnEnabledHealthIndicator('discovery')
export class DiscoveryHealthAutoConfiguration {
  /** @internal */
  @Bean()
  @ConditionalOnMissingBean({ name: 'discoveryHealthIndicator' })
  discoveryHealthIndicator(client: DiscoveryClient): HealthIndicator {
    return { health: async () => Health.up().withDetail('services', await client.getServices()) };
  }
}
