import type { IBackoff } from 'cockatiel';
import { isStream } from '../request/bodies.js';
import type { RequestTemplate } from '../request/request-template.js';
import type { ClientSettings } from '../settings/client-settings.js';
import { ResourceAccessError } from '../support/errors.js';
import { load } from '../support/load.js';
import type { Call } from '../transport/call.js';
import type { Incoming } from '../transport/exchange.js';
import type { Instance, LoadBalancer } from './load-balancer.js';

type Retry = ClientSettings['retry'];

/** Whether a request may be sent again after a service has received it. */
export function isRepeatable({ method, body }: RequestTemplate, retry: Retry): boolean {
  return retry.methods.includes(method) && !isStream(body);
}

/**
 * Sends a request until it has an answer worth giving, or nothing more can be tried. The loop is not cockatiel's, whose
 * pauses cannot be cut short.
 */
export async function sendWithRetries(
  request: RequestTemplate,
  call: Call,
  balancer: LoadBalancer,
  retry: Retry,
  send: (instance: Instance) => Promise<Incoming>,
): Promise<Incoming> {
  const tried: Instance[] = [];
  let backoff: IBackoff<unknown> | undefined;
  for (let attempt = 1; ; attempt++) {
    const sendsBefore = call.sends;
    let instance: Instance | undefined;
    let result: Incoming | ResourceAccessError;
    try {
      const chosen = balancer.choose(tried, call);
      instance = chosen instanceof Promise ? await chosen : chosen;
      result = await send(instance);
      instance.recordAnswer(result.status);
      if (!retry.statuses.includes(result.status)) return result;
    } catch (error) {
      if (!(error instanceof ResourceAccessError)) throw error;
      instance?.setAside();
      if (call.isStopped) throw error;
      result = error;
    }

    if (instance) tried.push(instance);
    const wasSent = call.sends > sendsBefore;
    const hasAnother = instance !== undefined && balancer.hasOtherThan(tried);
    if (wasSent && !isRepeatable(request, retry)) return settle(result);
    // Passing over an instance that is not there burdens nobody, so it is not counted.
    if (!wasSent && hasAnother) attempt--;
    else if (attempt >= retry.maxAttempts) return settle(result);

    // A 429 is about the caller, and holds for every instance.
    if (hasAnother && (result instanceof Error || result.status !== 429)) continue;
    backoff = backoff?.next(undefined) ?? firstBackoff(retry);
    const pause = Math.max(backoff.duration, result instanceof Error ? 0 : retryAfterOf(result));
    if (pause >= call.timeLeft) return settle(result);
    await call.sleep(pause);
  }
}

function settle(result: Incoming | Error): Incoming {
  if (result instanceof Error) throw result;
  return result;
}

function firstBackoff({ backoff, maxBackoff }: Retry): IBackoff<unknown> {
  return new (load('cockatiel').ExponentialBackoff)({ initialDelay: backoff, maxDelay: maxBackoff }).next();
}

/** In milliseconds. The header is a number of seconds or a date. */
function retryAfterOf({ headers }: Incoming): number {
  const text = String(headers['retry-after']).trim();
  return (/^\d+(\.\d+)?$/.test(text) ? Number(text) * 1000 : Date.parse(text) - Date.now()) || 0;
}
