import { hostname } from 'node:os';
import type { Logger, VernalError } from '@vernal/core';
import { type Registration, type RegistrationStatus, ServiceRegistry } from '../api/service-registry.js';
import type { ConsulAgent } from './consul-agent.js';
import type { ConsulProperties } from './consul-properties.js';

const RETRY_AFTER = 1000;
const LOOPBACK = /^(127\.|::1$|::ffff:127\.|localhost$)/;

/** Registers instances with a check that each heartbeat renews. Any failure is answered by registering again. */
export class ConsulServiceRegistry extends ServiceRegistry {
  readonly #heartbeats = new Map<Registration, Heartbeat>();

  constructor(
    private readonly agent: ConsulAgent,
    private readonly properties: ConsulProperties['discovery'],
    private readonly logger: Logger,
  ) {
    super();
  }

  async register(registration: Registration): Promise<void> {
    const heartbeat =
      this.#heartbeats.get(registration) ?? new Heartbeat(registration, this.agent, this.properties, this.logger);
    this.#heartbeats.set(registration, heartbeat);
    const failure = await heartbeat.beat('UP');
    if (!failure || !this.properties.failFast) return;
    await this.deregister(registration);
    throw failure;
  }

  async setStatus(registration: Registration, status: RegistrationStatus): Promise<void> {
    await this.#heartbeats.get(registration)?.beat(status);
  }

  async deregister(registration: Registration): Promise<void> {
    const heartbeat = this.#heartbeats.get(registration);
    this.#heartbeats.delete(registration);
    await heartbeat?.stop();
  }

  async close(): Promise<void> {
    await Promise.all([...this.#heartbeats.keys()].map((registration) => this.deregister(registration)));
  }
}

class Heartbeat {
  #status: RegistrationStatus = 'UP';
  /** Known from the first attempt to register on. */
  #id: string | undefined;
  #isRegistered = false;
  #isFailing = false;
  #isStopped = false;
  #timer: NodeJS.Timeout | undefined;
  /** Requests go one at a time, so that no heartbeat can land after the deregistration and undo it. */
  #last: Promise<Error | undefined> = Promise.resolve(undefined);

  constructor(
    private readonly registration: Registration,
    private readonly agent: ConsulAgent,
    private readonly properties: ConsulProperties['discovery'],
    private readonly logger: Logger,
  ) {}

  /** Resolves to the failure, if there was one. Either way, the next beat is planned. */
  beat(status = this.#status): Promise<Error | undefined> {
    this.#status = status;
    return (this.#last = this.#last.then(() => (this.#isStopped ? undefined : this.#beatNow())));
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    await this.#last;
    clearTimeout(this.#timer);
    if (this.#id === undefined) return;
    await this.agent
      .send('PUT', `/v1/agent/service/deregister/${encodeURIComponent(this.#id)}`)
      .catch((error: unknown) => {
        this.logger.warn(
          'This instance could not be deregistered, so Consul lists it until its last heartbeat expires',
          { error },
        );
      });
  }

  async #beatNow(): Promise<Error | undefined> {
    clearTimeout(this.#timer);
    let failure: Error | undefined;
    try {
      if (this.#isRegistered) await this.#renew().catch((error: VernalError) => this.#noteLoss(error));
      if (!this.#isRegistered) await this.#register();
    } catch (error) {
      failure = error as Error;
      if (!this.#isFailing)
        this.logger.warn('This instance is not registered with Consul, and keeps trying', { error });
    }
    this.#isFailing = failure !== undefined;
    const interval = Math.min(this.properties.heartbeat.ttl / 3, failure ? RETRY_AFTER : Infinity);
    this.#timer = setTimeout(() => void this.beat(), interval).unref();
    return failure;
  }

  /** An agent that has lost the service answers 404 or 500, depending on its version. A silent one is not asked twice. */
  #noteLoss(error: VernalError): void {
    this.#isRegistered = false;
    if (error.facts.status === undefined) throw error;
  }

  get #checkStatus(): string {
    return this.#status === 'UP' ? 'passing' : 'critical';
  }

  #renew(): Promise<unknown> {
    const path = `/v1/agent/check/update/${encodeURIComponent(`service:${this.#id}`)}`;
    return this.agent.send('PUT', path, { body: { Status: this.#checkStatus } });
  }

  async #register(): Promise<void> {
    const { registration, properties } = this;
    const { serviceName = registration.serviceId, port = registration.port, scheme, heartbeat } = properties;
    const address = await this.#chooseAddress();
    this.#id ??= properties.instanceId ?? `${serviceName}-${address || hostname()}-${port}`;
    const body = {
      ID: this.#id,
      Name: serviceName,
      Address: address,
      Port: port,
      Tags: properties.tags,
      Meta: { ...properties.metadata, secure: String(scheme ? scheme === 'https' : registration.secure) },
      Check: {
        TTL: `${heartbeat.ttl}ms`,
        Status: this.#checkStatus,
        DeregisterCriticalServiceAfter: `${properties.healthCheckCriticalTimeout}ms`,
      },
    };
    await this.agent.send('PUT', '/v1/agent/service/register', { body });
    // An agent that still had the check keeps its old status.
    await this.#renew();
    this.#isRegistered = true;
    this.logger.info(`Registered with Consul as ${this.#id}`, { service: serviceName, address, port });
  }

  /**
   * Of a machine's many addresses, the one that reaches Consul is the likeliest to be reached by its other users. An
   * agent on this machine knows that address itself, and an empty one tells callers to use the agent's.
   */
  async #chooseAddress(): Promise<string> {
    const { hostname: name, ipAddress, preferIpAddress } = this.properties;
    const given = preferIpAddress ? ipAddress : name || ipAddress;
    if (given) return given;
    const { host, listensEverywhere } = this.registration;
    const { localAddress = host } = await this.agent.send('GET', '/v1/status/leader');
    const isAgentHere = LOOPBACK.test(localAddress);
    if (listensEverywhere) return isAgentHere ? '' : localAddress;
    if (LOOPBACK.test(host) && !isAgentHere) {
      this.logger.warn(
        `The server listens only on ${host}, where no other machine can call it. Change server.address.`,
      );
    }
    return host;
  }
}
