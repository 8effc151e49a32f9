import { declareExtensionPoint } from '@vernal/core';

/** This process, as its server sees itself. */
export interface Registration {
  /** `spring.application.name`. */
  readonly serviceId: string;
  /** The address that the server listens on. If it listens on all of them, the machine's first outside address. */
  readonly host: string;
  /** Whether it listens on all of them, so that a registry which knows a better one may use that. */
  readonly listensEverywhere: boolean;
  readonly port: number;
  readonly secure: boolean;
}

/** Whether an instance should be sent requests. It follows the application's readiness. */
export type RegistrationStatus = 'UP' | 'OUT_OF_SERVICE';

/**
 * Tells a registry about this process. With a bean of this type, the application registers once it is ready, and
 * deregisters before its server stops. Each call waits for the one before it, so each must end within a few seconds.
 */
export abstract class ServiceRegistry {
  /** Registers the instance as `UP`, and keeps it registered. If this rejects, start-up fails. */
  abstract register(registration: Registration): Promise<void>;

  abstract setStatus(registration: Registration, status: RegistrationStatus): Promise<void>;

  abstract deregister(registration: Registration): Promise<void>;
}

declareExtensionPoint(ServiceRegistry, { methods: ['deregister'], ambiguous: true });
