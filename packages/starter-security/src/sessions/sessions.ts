import { VernalError } from '@vernal/core';
import type { FastifyReply, FastifyRequest } from '@vernal/starter-web';
import type { Authentication } from '../authentication/authentication.js';
import { AuthenticationServiceError } from '../authentication/errors.js';
import type { CrossOriginGuard } from '../csrf/cross-origin-guard.js';
import type { Cookie } from './cookies.js';
import { type ProviderLogin, type Session, SessionId } from './session-format.js';
import type { SessionStore } from './session-store.js';

const MAX_STORED_LENGTH = 256 * 1024;
const MAX_WRITE_INTERVAL = 60_000;
const STORE_TIMEOUT = 10_000;

export interface SessionSettings {
  readonly application: string;
  readonly cookie: Cookie;
  readonly idleTimeout: number;
  readonly absoluteTimeout: number;
}

/** Logs browsers in and out. OpenID Connect login uses it, and so can a login form of your own. */
export class Sessions {
  readonly #store: SessionStore;
  readonly #guard: CrossOriginGuard;
  readonly #settings: SessionSettings;

  /** @internal */
  constructor(store: SessionStore, guard: CrossOriginGuard, settings: SessionSettings) {
    this.#store = store;
    this.#guard = guard;
    this.#settings = settings;
  }

  /** Starts a session under a new id, and ends the one that the request came with. Attributes are stored as JSON. */
  logIn(reply: FastifyReply, authentication: Authentication): Promise<void> {
    return this.start(reply, authentication, undefined);
  }

  /** Ends the request's session, if it has one, in every process. */
  async logOut(reply: FastifyReply): Promise<void> {
    this.#guard.refuseCrossOrigin(reply);
    await this.#delete(reply.request);
    this.#settings.cookie.clear(reply);
  }

  /** @internal */
  async start(reply: FastifyReply, authentication: Authentication, login: ProviderLogin | undefined): Promise<void> {
    // Otherwise another site could log a visitor in to an account of its own choosing.
    this.#guard.refuseCrossOrigin(reply);
    const { application, cookie, idleTimeout, absoluteTimeout } = this.#settings;
    const [id, now] = [SessionId.random(application), Date.now()];
    const data = await id.seal({ authentication, endsAt: now + absoluteTimeout, login });
    if (data.length > MAX_STORED_LENGTH) {
      throw new VernalError('A session would take more than 256 KB.', {
        code: 'VERNAL_SESSION_TOO_LARGE',
        fix: 'give the Authentication fewer attributes, and load the rest when it is needed.',
      });
    }
    await this.#delete(reply.request);
    const expiresAt = Math.floor(now + Math.min(idleTimeout, absoluteTimeout));
    await answerOf(this.#store.create(id.storeKey, { data, expiresAt }));
    cookie.write(reply, id.cookieValue);
  }

  /** @internal With no promise for a request that has no session cookie. */
  find(request: FastifyRequest): Promise<Session | undefined> | undefined {
    const id = this.#idOf(request);
    return id && this.#resume(id);
  }

  async #resume(id: SessionId): Promise<Session | undefined> {
    const { storeKey } = id;
    const stored = await answerOf(this.#store.find(storeKey));
    const now = Date.now();
    const session = stored && stored.expiresAt > now ? await id.open(stored.data) : undefined;
    if (!session || session.endsAt <= now) return undefined;

    const { idleTimeout } = this.#settings;
    const expiresAt = Math.floor(Math.min(now + idleTimeout, session.endsAt));
    // Only now and then, so that most requests write nothing.
    if (Math.abs(expiresAt - stored!.expiresAt) >= Math.min(idleTimeout / 10, MAX_WRITE_INTERVAL))
      await answerOf(this.#store.extend(storeKey, expiresAt));
    return session;
  }

  async #delete(request: FastifyRequest): Promise<void> {
    const id = this.#idOf(request);
    if (id) await answerOf(this.#store.delete(id.storeKey));
  }

  #idOf(request: FastifyRequest): SessionId | undefined {
    return SessionId.parse(this.#settings.cookie.read(request), this.#settings.application);
  }
}

/** A database that has stopped answering may never fail a query, and every request of a browser waits for one. */
function answerOf<T>(call: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const fail = (cause: unknown): void => reject(new AuthenticationServiceError(cause));
    const timer = setTimeout(
      () => fail(new Error(`The session store gave no answer in ${STORE_TIMEOUT}ms.`)),
      STORE_TIMEOUT,
    );
    void call.then(resolve, fail).finally(() => clearTimeout(timer));
  });
}
