import {
  ApplicationAvailability,
  AutoConfiguration,
  ConditionalOnBean,
  ConditionalOnMissingBean,
  ConditionalOnProperty,
  EnableConfigurationProperties,
  LivenessState,
  ReadinessState,
} from '@vernal/boot';
import { ApplicationContext, Bean, Logger } from '@vernal/core';
import { ConditionalOnAvailableEndpoint } from '../endpoints/exposure.js';
import { ConditionalOnEnabledHealthIndicator } from '../health/enabled-indicator.js';
import { HealthEndpoint } from '../health/health-endpoint.js';
import { Health, HealthIndicator } from '../health/health.js';
import { ManagementProperties } from '../support/management-properties.js';

const PROBES = { name: 'management.endpoint.health.probes.enabled', matchIfMissing: true };

/** Serves `health` from the `HealthIndicator` beans, with liveness and readiness. */
@AutoConfiguration()
@ConditionalOnAvailableEndpoint('health')
@EnableConfigurationProperties(ManagementProperties)
export class HealthEndpointAutoConfiguration {
  /** @internal */
  @Bean()
  healthEndpoint(context: ApplicationContext, { endpoint }: ManagementProperties, logger: Logger): HealthEndpoint {
    return new HealthEndpoint(context, endpoint.health, logger.named('Health'));
  }

  /** @internal */
  @Bean()
  @ConditionalOnEnabledHealthIndicator('ping')
  @ConditionalOnMissingBean({ name: ['pingHealthIndicator', 'pingHealthContributor'] })
  pingHealthContributor(): HealthIndicator {
    return { health: () => Health.up() };
  }

  /** @internal */
  @Bean()
  @ConditionalOnProperty(PROBES)
  @ConditionalOnBean(ApplicationAvailability)
  @ConditionalOnMissingBean({ name: 'livenessStateHealthIndicator' })
  livenessStateHealthIndicator(availability: ApplicationAvailability): HealthIndicator {
    return { health: () => (availability.livenessState === LivenessState.CORRECT ? Health.up() : Health.down()) };
  }

  /** @internal */
  @Bean()
  @ConditionalOnProperty(PROBES)
  @ConditionalOnBean(ApplicationAvailability)
  @ConditionalOnMissingBean({ name: 'readinessStateHealthIndicator' })
  readinessStateHealthIndicator(availability: ApplicationAvailability): HealthIndicator {
    return {
      health: () =>
        availability.readinessState === ReadinessState.ACCEPTING_TRAFFIC ? Health.up() : Health.outOfService(),
    };
  }
}
