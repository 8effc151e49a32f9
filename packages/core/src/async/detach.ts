import { AsyncResource } from 'node:async_hooks';
import { RequestContext } from '../logging/request-context.js';

/** Made while the package loads, so it belongs to no request and no transaction. */
const outside = new AsyncResource('vernal.detached');

/** Runs `work` in a later turn of the event loop, with nothing of the caller's context except a request id. */
export function runDetached(requestId: string | undefined, work: () => void): void {
  outside.runInAsyncScope(() =>
    setImmediate(requestId === undefined ? work : () => new RequestContext(requestId).run(work)),
  );
}
