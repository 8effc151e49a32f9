import { createRequire } from 'node:module';
import { token } from '@vernal/core';
import type { Registry } from 'prom-client';
import { Endpoint, type EndpointResponse } from '../endpoints/endpoint.js';

/** The prom-client registry that `/actuator/prometheus` serves. It is a bean only while that endpoint is exposed. */
export const PrometheusRegistry = token<Registry>('PrometheusRegistry');

export function loadClient(): typeof import('prom-client') {
  return createRequire(import.meta.url)('prom-client') as typeof import('prom-client');
}

/** The client's observers of the process cannot be stopped, so every context shares one set. */
let processMetrics: Registry | undefined;

export function createRegistry(labels: Readonly<Record<string, string>>): Registry {
  const client = loadClient();
  if (!processMetrics) client.collectDefaultMetrics({ register: (processMetrics = new client.Registry()) });
  const registry = client.Registry.merge([processMetrics]);
  registry.setDefaultLabels({ ...labels });
  return registry;
}

export class PrometheusEndpoint extends Endpoint {
  readonly id = 'prometheus';

  constructor(private readonly registry: Registry) {
    super();
  }

  async read(): Promise<EndpointResponse> {
    return { body: await this.registry.metrics(), headers: { 'content-type': this.registry.contentType } };
  }
}
