import type { SecureContextOptions } from 'node:tls';
import type { Agent } from 'undici';
import { type ClientSettings, withoutIdentity } from '../settings/client-settings.js';
import { RestClientError } from '../support/errors.js';
import { load } from '../support/load.js';
import type { Call } from './call.js';
import { exchange, type Incoming, isSuccess, type Outgoing } from './exchange.js';
import { redirectOf } from './redirects.js';

const MOST_REDIRECTS = 5;

/** One client's connections, of which none is open before its first call. */
export class Transport {
  readonly #settings: ClientSettings;
  #own: Agent | undefined;
  /** For the other origins that redirects lead to. It shows no client certificate. */
  #foreign: Agent | undefined;
  #isClosed = false;

  constructor(settings: ClientSettings) {
    this.#settings = settings;
  }

  /** Sends a request, and follows its redirects. */
  async send(first: Outgoing, call: Call): Promise<Incoming> {
    const settings = this.#settings;
    let [request, hasLeft] = [first, false];
    /** The 303 with which a write was accepted. */
    let accepted: Incoming | undefined;
    for (let redirects = 0; ; redirects++) {
      if (this.#isClosed) {
        throw new RestClientError(call, 'ended because the application is closing', { code: 'VERNAL_CLIENT_CLOSED' });
      }
      hasLeft ||= request.origin !== first.origin;
      const agent = hasLeft
        ? (this.#foreign ??= this.#open(withoutIdentity(settings.tls)))
        : (this.#own ??= this.#open(settings.tls));
      const answer = await exchange(agent, request, call, settings);
      const next = settings.followRedirects && redirects < MOST_REDIRECTS ? redirectOf(request, answer) : undefined;
      // A refusal of the GET that follows must not pass for a refusal of the write.
      if (!next) return accepted && !isSuccess(answer.status) ? accepted : answer;
      if (next.method !== request.method) accepted = answer;
      request = next;
    }
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all([this.#own?.destroy(), this.#foreign?.destroy()]);
  }

  #open(tls: SecureContextOptions): Agent {
    const { maxConnections, connectTimeout } = this.#settings;
    return new (load('undici').Agent)({
      connections: maxConnections,
      connect: { ...tls, timeout: connectTimeout },
      // Each exchange times its own silences.
      headersTimeout: 0,
      bodyTimeout: 0,
    });
  }
}
