import { type Logger, VernalError } from '@vernal/core';
import { DiscoveryClient, type ServiceInstance } from '../api/discovery-client.js';
import type { ConsulAgent } from './consul-agent.js';
import type { ConsulProperties } from './consul-properties.js';
import { ServiceWatch } from './service-watch.js';

/** Each holds a connection, and an agent takes 200 from one address by default. */
const MOST_WATCHES = 150;

/** Watches each service from the first time that it is asked about. */
export class ConsulDiscoveryClient extends DiscoveryClient {
  /** From the least to the most recently used. */
  readonly #watches = new Map<string, ServiceWatch>();
  #isClosed = false;

  /** @param listed The instances in the properties, which outrank Consul's for a service that they name. */
  constructor(
    private readonly agent: ConsulAgent,
    private readonly properties: ConsulProperties['discovery'],
    private readonly listed: DiscoveryClient,
    private readonly logger: Logger,
  ) {
    super();
  }

  async getInstances(serviceId: string): Promise<readonly ServiceInstance[]> {
    const listed = await this.listed.getInstances(serviceId);
    // A path cannot hold the last three as a name.
    if (listed.length > 0 || /^\.{0,2}$/.test(serviceId)) return listed;
    return this.#watchOf(serviceId).getInstances();
  }

  async getServices(): Promise<readonly string[]> {
    const { body } = await this.agent.send('GET', '/v1/catalog/services');
    return [...new Set([...(await this.listed.getServices()), ...Object.keys(body ?? {})])];
  }

  /** The watches stay, so that beans which close later still get the last known instances. */
  close(): void {
    this.#isClosed = true;
    for (const watch of this.#watches.values()) watch.stop();
  }

  #watchOf(serviceId: string): ServiceWatch {
    const watch = this.#watches.get(serviceId) ?? this.#startWatch(serviceId);
    this.#watches.delete(serviceId);
    this.#watches.set(serviceId, watch);
    return watch;
  }

  #startWatch(serviceId: string): ServiceWatch {
    if (this.#isClosed) {
      throw new VernalError('Consul is not asked after the context has closed.', { code: 'VERNAL_CONSUL_UNAVAILABLE' });
    }
    if (this.#watches.size === MOST_WATCHES) {
      const [name, oldest] = this.#watches.entries().next().value!;
      oldest.stop();
      this.#watches.delete(name);
    }
    const { serverListQueryTags, defaultQueryTag, datacenters, heartbeat } = this.properties;
    const entryOf = (map: Record<string, string>): string | undefined => new Map(Object.entries(map)).get(serviceId);
    const query = { tag: entryOf(serverListQueryTags) ?? defaultQueryTag, dc: entryOf(datacenters) };
    return new ServiceWatch(serviceId, { query, grace: 4 * heartbeat.ttl }, this.agent, this.logger);
  }
}
