import { ApplicationEvent, type Awaitable, declareExtensionPoint, SmartLifecycle } from '@vernal/core';
import type { FastifyInstance, FastifyServerOptions, InjectOptions, LightMyRequestResponse } from 'fastify';
import type { HandlerExceptionResolver } from '../errors/handler-exception-resolver.js';
import type { ServerProperties } from './server-properties.js';

/** The HTTP server. It starts after the other lifecycle beans and stops before them. */
export abstract class WebServer extends SmartLifecycle {
  /** The port in use, or -1 while there is none. */
  abstract readonly port: number;

  /** Where this machine reaches the application, such as `http://localhost:8080/api`, while it has a port. */
  abstract readonly url: string | undefined;

  /** Sends a request through the whole server in memory. It needs no port: set `server.port` to -1. */
  abstract inject(request: InjectOptions | string): Promise<LightMyRequestResponse>;
}

/** Published when the application's server is ready for requests. */
export class WebServerInitializedEvent extends ApplicationEvent<WebServer> {
  get webServer(): WebServer {
    return this.source;
  }
}

/**
 * A bean that gets the Fastify instance before the controllers' routes are added, in its `@Order`. Any plugin works:
 * ```ts
 * @Component()
 * class Security extends FastifyCustomizer {
 *   async customize(app: FastifyInstance): Promise<void> { await app.register(helmet); }
 * }
 * ```
 */
export abstract class FastifyCustomizer {
  /** Whether it also customizes the actuator's own port, as a guard should. */
  declare readonly everyPort?: boolean;

  abstract customize(app: FastifyInstance): Awaitable<void>;

  /** Changes the options that Fastify is about to be created with. */
  customizeOptions?(options: FastifyServerOptions): void;
}

declareExtensionPoint(FastifyCustomizer, { methods: ['customize'], ambiguous: true });

/** What one server has of its own. The rest comes from the `server.*` properties. */
export interface WebServerOptions {
  /** Called when the server starts, so that the beans it gives may themselves inject the server. */
  readonly customizers: () => Awaitable<readonly FastifyCustomizer[]>;
  readonly exceptionResolver?: () => Awaitable<HandlerExceptionResolver | undefined>;
  readonly onStarted?: (server: WebServer) => Awaitable<void>;
  readonly port?: number | undefined;
  readonly address?: string | undefined;
  /** Empty, or a path that starts with a slash and does not end with one. */
  readonly contextPath?: string | undefined;
  /** In place of `server.ssl`, as a whole. */
  readonly ssl?: ServerProperties['ssl'] | undefined;
  /** Its phase as a lifecycle bean. By default it comes after every other. */
  readonly phase?: number;
  /** Where `port`, `address` and `ssl` were set, for messages: `server` by default, or such as `management.server`. */
  readonly prefix?: string;
}

/** Makes servers: the application's, and any other that a starter wants on a port of its own. */
export abstract class WebServerFactory {
  /** The server is not started. Return it from a `@Bean` method, or call its `start` and `stop` yourself. */
  abstract getWebServer(options: WebServerOptions): WebServer;
}
