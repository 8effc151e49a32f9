import { AutoConfiguration, ConditionalOnMissingBean, EnableConfigurationProperties } from '@vernal/boot';
import { Autowired, Bean } from '@vernal/core';
import { FastifyCustomizer } from '@vernal/starter-web';
import type { Registry } from 'prom-client';
import { Endpoint } from '../endpoints/endpoint.js';
import { ConditionalOnAvailableEndpoint } from '../endpoints/exposure.js';
import { createRegistry, PrometheusEndpoint, PrometheusRegistry } from '../metrics/prometheus.js';
import { RequestMetrics } from '../metrics/request-metrics.js';
import { ManagementProperties } from '../support/management-properties.js';

/** Measures requests and the process. Unless `prometheus` is exposed, nothing is measured and no client is loaded. */
@AutoConfiguration()
@ConditionalOnAvailableEndpoint('prometheus')
@EnableConfigurationProperties(ManagementProperties)
export class PrometheusAutoConfiguration {
  /** @internal */
  @Bean(PrometheusRegistry)
  @ConditionalOnMissingBean()
  prometheusRegistry({ metrics }: ManagementProperties): Registry {
    return createRegistry(metrics.tags);
  }

  /** @internal */
  @Bean()
  prometheusEndpoint(@Autowired(PrometheusRegistry) registry: Registry): Endpoint {
    return new PrometheusEndpoint(registry);
  }

  /** @internal */
  @Bean()
  @ConditionalOnMissingBean({ name: 'requestMetrics' })
  requestMetrics(@Autowired(PrometheusRegistry) registry: Registry): FastifyCustomizer {
    return new RequestMetrics(registry);
  }
}
