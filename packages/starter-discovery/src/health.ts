import { setTimeout as sleep } from 'node:timers/promises';
import {
  AutoConfiguration,
  AutoConfigureOrder,
  ConditionalOnBean,
  ConditionalOnClass,
  ConditionalOnMissingBean,
} from '@vernal/boot';
import { Bean, Ordered, VernalError } from '@vernal/core';
import { ConditionalOnEnabledHealthIndicator, Health, HealthIndicator } from '@vernal/starter-actuator';
import { DiscoveryClient } from './api/discovery-client.js';
import { DiscoveryClientAutoConfiguration } from './configuration/enable-discovery-client.js';

/** Less than the time after which the actuator takes an indicator for down. */
const PATIENCE = 2000;

/** Adds `discovery` to the health. While the registry cannot be asked, the last known instances serve, so it is `UNKNOWN` and not `DOWN`. */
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
    return {
      health: () =>
        Promise.race([healthOf(client), sleep(PATIENCE, unknown('The registry is silent.'), { ref: false })]),
    };
  }
}

async function healthOf(client: DiscoveryClient): Promise<Health> {
  try {
    return Health.up().withDetail('services', await client.getServices());
  } catch (error) {
    return unknown(error instanceof VernalError ? error.summary : 'The registry cannot be asked.');
  }
}

function unknown(reason: string): Health {
  return Health.unknown().withDetail('error', reason);
}
