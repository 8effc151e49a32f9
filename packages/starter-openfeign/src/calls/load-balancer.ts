import type { Awaitable } from '@vernal/core';
import { parseHttpUrl } from '../settings/client-settings.js';
import { ResourceAccessError } from '../support/errors.js';
import type { Call } from '../transport/call.js';

const SET_ASIDE_FOR = 10_000;
/** An error may be the request's own doing, so one alone says little about the instance. */
const ERRORS_IN_A_ROW = 3;

export type Addresses = readonly { readonly uri: string }[];

/** One process of a service, and how it has been doing. */
export class Instance {
  readonly origin: string;
  /** Empty, or a path with no slash at its end. */
  readonly basePath: string;
  setAsideUntil = 0;
  #errors = 0;

  constructor(url: URL) {
    this.origin = url.origin;
    this.basePath = url.pathname.replace(/\/+$/, '');
  }

  recordAnswer(status: number): void {
    this.#errors = status >= 500 ? this.#errors + 1 : 0;
    if (this.#errors >= ERRORS_IN_A_ROW) this.setAside();
  }

  setAside(): void {
    this.setAsideUntil = performance.now() + SET_ASIDE_FOR;
  }
}

/** Takes a service's instances in turn, and passes over those that have failed lately. A fixed URL is one instance. */
export class LoadBalancer {
  readonly #source: () => Awaitable<Addresses>;
  #addresses: Addresses | undefined;
  #byUri = new Map<string, Instance>();
  #instances: readonly Instance[] = [];
  /** So that processes which start together do not all begin with the same instance. */
  #turn = Math.floor(Math.random() * 1000);

  constructor(source: () => Awaitable<Addresses>) {
    this.#source = source;
  }

  static of(uri: string): LoadBalancer {
    const addresses = [{ uri }];
    return new LoadBalancer(() => addresses);
  }

  get hasHealthyInstance(): boolean {
    return this.#instances.some(({ setAsideUntil }) => setAsideUntil <= performance.now());
  }

  hasOtherThan(tried: readonly Instance[]): boolean {
    return this.#instances.some((instance) => !tried.includes(instance));
  }

  /** Prefers an instance that this call has not tried. If all are set aside, it takes the one that failed longest ago. */
  choose(tried: readonly Instance[], call: Call): Awaitable<Instance> {
    const found = this.#source();
    if (found instanceof Promise) return lookUp(found, call).then((addresses) => this.#pick(addresses, tried, call));
    return this.#pick(found, tried, call);
  }

  #pick(addresses: Addresses, tried: readonly Instance[], call: Call): Instance {
    this.#update(addresses, call);
    if (this.#instances.length === 1) return this.#instances[0]!;
    const untried = this.#instances.filter((instance) => !tried.includes(instance));
    const candidates = untried.length > 0 ? untried : this.#instances;
    const now = performance.now();
    const healthy = candidates.filter(({ setAsideUntil }) => setAsideUntil <= now);
    if (healthy.length > 0) return healthy[this.#turn++ % healthy.length]!;
    return candidates.reduce((best, next) => (next.setAsideUntil < best.setAsideUntil ? next : best));
  }

  #update(addresses: Addresses, call: Call): void {
    // A DiscoveryClient may change its list in place, so the list's identity says nothing.
    const known = this.#addresses;
    if (known?.length !== addresses.length || addresses.some(({ uri }, index) => uri !== known[index]!.uri)) {
      this.#byUri = new Map(addresses.flatMap(({ uri }) => this.#entryFor(uri)));
      this.#instances = [...this.#byUri.values()];
      this.#addresses = addresses.map(({ uri }) => ({ uri }));
    }
    if (this.#instances.length > 0) return;
    throw new ResourceAccessError(call, `found no instance of "${call.client}"`, { code: 'VERNAL_NO_INSTANCE' });
  }

  /** One instance with a malformed address must not take the others down. */
  #entryFor(uri: string): [string, Instance][] {
    const url = parseHttpUrl(uri);
    return url ? [[uri, this.#byUri.get(uri) ?? new Instance(url)]] : [];
  }
}

async function lookUp(found: Promise<Addresses>, call: Call): Promise<Addresses> {
  try {
    return await call.wait(found);
  } catch (cause) {
    if (call.isStopped) throw cause;
    throw new ResourceAccessError(call, `could not look up "${call.client}"`, { code: 'VERNAL_NO_INSTANCE', cause });
  }
}
