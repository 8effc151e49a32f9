import type { RequestMethod } from '@vernal/boot/http';
import { type Awaitable, declareExtensionPoint } from '@vernal/core';
import { invalidArgument } from '../support/errors.js';
import type { EncodedBody, RequestContent } from './bodies.js';
import { itemsOf, toPairs, toText } from './values.js';

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const HEADER_VALUE = /^[\t -~\u00a0-\u00ff]*$/;
/** These choose the host or frame the message. */
const RESERVED = new Set(['host', 'connection', 'keep-alive', 'transfer-encoding', 'upgrade', 'expect']);

/** A request that is about to be sent. */
export class RequestTemplate {
  /** The name of the client that sends it. */
  readonly client: string;
  readonly method: RequestMethod;
  /** Percent-encoded, and below the client's URL. */
  readonly path: string;
  readonly #headers: Record<string, string> = { 'accept-encoding': 'gzip, br' };
  #query: string[];
  #body: RequestContent | undefined;

  /** @internal */
  constructor(client: string, method: RequestMethod, path: string, query = '') {
    this.client = client;
    this.method = method;
    this.path = path;
    this.#query = query === '' ? [] : query.split('&');
  }

  /** With names in lower case. */
  get headers(): Readonly<Record<string, string>> {
    return this.#headers;
  }

  /** Percent-encoded, with its `?`. It is empty if there is no query. */
  get search(): string {
    return this.#query.length === 0 ? '' : `?${this.#query.join('&')}`;
  }

  get body(): RequestContent | undefined {
    return this.#body;
  }

  /** Sets a header, in place of any of that name. A list is joined by commas, and `undefined` removes the header. */
  header(name: string, value: unknown): this {
    const key = name.toLowerCase();
    const items = itemsOf(value);
    if (items.length === 0) Reflect.deleteProperty(this.#headers, key);
    else this.#headers[key] = checkHeader(key, items.map((item) => toText(name, item)).join(', '));
    return this;
  }

  /** Sets a query parameter, in place of any of that name. A list repeats it, and `undefined` removes it. */
  query(name: string, value: unknown): this {
    const pairs = toPairs(name, value);
    const prefix = `${encodeURIComponent(name)}=`;
    this.#query = this.#query.filter((pair) => !pair.startsWith(prefix)).concat(pairs);
    return this;
  }

  /** @internal */
  setBody({ type, content }: EncodedBody): void {
    this.header('content-type', type);
    this.#body = content;
  }
}

/** Gives the value back, or throws if the header could change the message's host or its other lines. */
export function checkHeader(name: string, value: string): string {
  if (!HEADER_NAME.test(name) || RESERVED.has(name)) {
    throw invalidArgument(`the header ${JSON.stringify(name)} cannot be set`, 'leave it out.');
  }
  if (HEADER_VALUE.test(value)) return value;
  throw invalidArgument(
    `the header "${name}" holds a line break or another character that a header cannot carry`,
    'encode the value as the service expects it, or send it in the body.',
  );
}

/**
 * A bean that may change each request of every named client, in its `@Order`. It runs once for a call, before the
 * first attempt.
 * ```ts
 * @Component()
 * class TenantHeader extends RequestInterceptor {
 *   apply(request: RequestTemplate): void { request.header('X-Tenant', Tenant.get()); }
 * }
 * ```
 */
export abstract class RequestInterceptor {
  abstract apply(request: RequestTemplate): Awaitable<void>;
}

declareExtensionPoint(RequestInterceptor, { methods: ['apply'], ambiguous: true });
