import { AsyncLocalStorage } from 'node:async_hooks';

const storage = new AsyncLocalStorage<RequestContext>();

/** The request that the running code works for. Loggers add its id to every line. */
export class RequestContext {
  constructor(readonly id: string) {}

  /** The request of the calling code, if it runs inside one. */
  static get current(): RequestContext | undefined {
    return storage.getStore();
  }

  /** Makes this the current request for `work` and for everything that it starts. */
  run<T>(work: () => T): T {
    return storage.run(this, work);
  }
}
