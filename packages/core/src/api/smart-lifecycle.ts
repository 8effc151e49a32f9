import { Ordered } from '../metadata/markers/order.js';
import type { Awaitable } from '../support/type.js';

/** A bean that starts once all singletons exist and stops before any is closed, such as a server. */
export abstract class SmartLifecycle {
  abstract start(): Awaitable<void>;

  /** @param deadline Aborts when the time for a graceful stop has run out. Finish at once from then on. */
  abstract stop(deadline: AbortSignal): Awaitable<void>;

  /** A lower phase starts earlier and stops later. A bean's dependencies start before it, whatever their phase. */
  getPhase(): number {
    return Ordered.LOWEST_PRECEDENCE;
  }

  /** With `false`, the context does not start it. */
  isAutoStartup(): boolean {
    return true;
  }

  /** If present, it decides whether `start` and `stop` are needed. Otherwise what the context started is stopped. */
  isRunning?(): boolean;
}
