import { AutoConfiguration, ConditionalOnBean, ConditionalOnClass, ConditionalOnMissingBean } from '@vernal/boot';
import { Bean } from '@vernal/core';
import { ConditionalOnEnabledHealthIndicator, Health, HealthIndicator } from '@vernal/starter-actuator';
import { HttpClients } from './clients/http-clients.js';
import { FeignAutoConfiguration } from './configuration/enable-feign-clients.js';

/** Adds `circuitBreakers` to the health. An open circuit is another service's fault, so it is `UNKNOWN` and not `DOWN`. */
@AutoConfiguration({ after: [FeignAutoConfiguration] })
@ConditionalOnClass('@vernal/starter-actuator')
@ConditionalOnBean(HttpClients)
@ConditionalOnEnabledHealthIndicator('circuitbreakers')
export class FeignHealthAutoConfiguration {
  /** @internal */
  @Bean()
  @ConditionalOnMissingBean({ name: 'circuitBreakersHealthIndicator' })
  circuitBreakersHealthIndicator(clients: HttpClients): HealthIndicator {
    return {
      health() {
        const open = clients.openCircuits;
        return open.length === 0 ? Health.up() : Health.unknown().withDetail('open', open);
      },
    };
  }
}
