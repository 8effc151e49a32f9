import { Ordered, SmartLifecycle } from '@vernal/core';
import type { WebServer } from '@vernal/starter-web';

/** The server on `management.server.port`. It is no `WebServer` bean, so that one stays the application's. */
export class ManagementServer extends SmartLifecycle {
  readonly #server: WebServer;

  /** @internal */
  constructor(server: WebServer) {
    super();
    this.#server = server;
  }

  /** The port in use, or -1 while there is none. */
  get port(): number {
    return this.#server.port;
  }

  /** Where this machine reaches it, while it has a port. */
  get url(): string | undefined {
    return this.#server.url;
  }

  /** Just before the application's server, so that probes are still answered while that one drains. */
  override getPhase(): number {
    return Ordered.LOWEST_PRECEDENCE;
  }

  async start(): Promise<void> {
    await this.#server.start();
  }

  async stop(deadline: AbortSignal): Promise<void> {
    await this.#server.stop(deadline);
  }
}
