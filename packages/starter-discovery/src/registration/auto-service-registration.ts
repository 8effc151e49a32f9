import { networkInterfaces } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { ApplicationAvailability, AvailabilityChangeEvent, ReadinessState } from '@vernal/boot';
import {
  ApplicationContext,
  Autowired,
  type BeanFactory,
  Component,
  ContextCheck,
  ContextRefreshedEvent,
  Environment,
  EventListener,
  type ObjectProvider,
  Ordered,
  Role,
  SmartLifecycle,
  type Type,
  VernalError,
} from '@vernal/core';
import { addressOf } from '../api/discovery-client.js';
import { type Registration, type RegistrationStatus, ServiceRegistry } from '../api/service-registry.js';
import { AutoRegistrationProperties } from './registration-properties.js';

/** Registers this process once it is ready, follows its readiness, and deregisters it before its server stops. */
@Component('vernal.autoServiceRegistration')
@Role('infrastructure')
export class AutoServiceRegistration extends SmartLifecycle {
  #registered: { readonly registry: ServiceRegistry; readonly registration: Registration } | undefined;
  #last: Promise<unknown> = Promise.resolve();
  #isStopped = false;

  constructor(
    private readonly context: ApplicationContext,
    private readonly properties: AutoRegistrationProperties,
    @Autowired({ type: ServiceRegistry, as: 'provider' }) private readonly registries: ObjectProvider<ServiceRegistry>,
  ) {
    super();
  }

  /** Just above the web server's, so that it stops first. */
  override getPhase(): number {
    return Ordered.LOWEST_PRECEDENCE + 2;
  }

  start(): void {}

  /** A bare context has no readiness, and is ready once it has started. */
  @EventListener(ContextRefreshedEvent)
  async onRefreshed(): Promise<void> {
    if (this.context.getBeanNamesForType(ApplicationAvailability).length === 0)
      await this.#inTurn(() => this.#report('UP'));
  }

  @EventListener(AvailabilityChangeEvent)
  async onAvailabilityChange({ state }: AvailabilityChangeEvent): Promise<void> {
    if (state === ReadinessState.ACCEPTING_TRAFFIC) await this.#inTurn(() => this.#report('UP'));
    if (state === ReadinessState.REFUSING_TRAFFIC) await this.#inTurn(() => this.#report('OUT_OF_SERVICE'));
  }

  stop(deadline: AbortSignal): Promise<void> {
    this.#isStopped = true;
    return this.#inTurn(async () => {
      const registered = this.#registered;
      this.#registered = undefined;
      if (!registered) return;
      await registered.registry.deregister(registered.registration);
      await sleep(this.properties.drainTime, undefined, { signal: deadline }).catch(() => {});
    });
  }

  #inTurn(step: () => Promise<void>): Promise<void> {
    const result = this.#last.then(step);
    this.#last = result.catch(() => {});
    return result;
  }

  async #report(status: RegistrationStatus): Promise<void> {
    if (this.#isStopped) return;
    if (this.#registered) return this.#registered.registry.setStatus(this.#registered.registration, status);
    const registry = status === 'UP' ? await this.registries.getIfAvailableAsync() : undefined;
    const registration = registry && (await this.#describe());
    if (!registration) return;
    await registry.register(registration);
    this.#registered = { registry, registration };
  }

  /** Undefined if the application has no open port. */
  async #describe(): Promise<Registration | undefined> {
    const type = await serverTypeIn(this.context);
    const url = type && (await this.context.getBeanAsync(type)).url;
    if (!url) return undefined;
    const address = addressOf(new URL(url));
    // The server's URL names an address, unless it listens on all of them.
    const listensEverywhere = address.host === 'localhost';
    const host = listensEverywhere ? outsideAddress() : address.host;
    return { serviceId: serviceNameOf(this.context.environment)!, ...address, host, listensEverywhere };
  }
}

/** Spring would register a nameless service as "application", beside every other one that forgot its name. */
@Component('vernal.serviceNameCheck')
@Role('infrastructure')
export class ServiceNameCheck extends ContextCheck {
  constructor(private readonly environment: Environment) {
    super();
  }

  async check(beanFactory: BeanFactory): Promise<VernalError[]> {
    const hasRegistry = beanFactory.getBeanNamesForType(ServiceRegistry).length > 0;
    if (!hasRegistry || serviceNameOf(this.environment) || !(await serverTypeIn(beanFactory))) return [];
    return [
      new VernalError('This application would register itself, and has no name to register.', {
        code: 'VERNAL_NO_SERVICE_NAME',
        fix: 'set spring.application.name, or set spring.cloud.service-registry.auto-registration.enabled to false.',
      }),
    ];
  }
}

function serviceNameOf(environment: Environment): string | undefined {
  return (
    environment.getProperty('spring.application.name') ||
    environment.getProperty('spring.cloud.consul.discovery.service-name')
  );
}

async function serverTypeIn(beanFactory: BeanFactory): Promise<Type<{ readonly url: string | undefined }> | undefined> {
  const web = await import('@vernal/starter-web').catch(() => undefined);
  return web && beanFactory.getBeanNamesForType(web.WebServer).length > 0 ? web.WebServer : undefined;
}

function outsideAddress(): string {
  const addresses = Object.values(networkInterfaces()).flatMap((list) => list ?? []);
  const usable = addresses.filter(({ internal, address }) => !internal && !/^(169\.254\.|fe80:)/.test(address));
  return (usable.find(({ family }) => family === 'IPv4') ?? usable[0])?.address ?? '127.0.0.1';
}
