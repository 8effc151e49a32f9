import type { RequestMethod } from '@vernal/boot/http';
import { type Awaitable, declareExtensionPoint } from '@vernal/core';
import { invalidArgument } from '../support/errors.js';
import type { EncodedBody, RequestContent } from './bodies.js';
import { type CollectionFormat, itemsOf, toPairs, toText } from './values.js';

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
  readonly #headers: Record<string, string> = { 'user-agent': 'Vernal', 'accept-encoding': 'gzip, br' };
  readonly #format: CollectionFormat;
  #query: string[];
  #body: RequestContent | undefined;

  /** @internal */
  constructor(client: string, method: RequestMethod, path: string, query = '', format?: CollectionFormat) {
    this.client = client;
    this.method = method;
    this.path = path;
    this.#format = format;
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
    const text = typeof value === 'string' ? value : joined(name, itemsOf(value));
    if (text === undefined) Reflect.deleteProperty(this.#headers, key);
    else this.#headers[key] = checkHeader(key, text);
    // A range of a compressed file cannot be decompressed.
    if (key === 'range' && text !== undefined) this.#headers['accept-encoding'] = 'identity';
    return this;
  }

  /** Sets a query parameter, in place of any of that name. A list repeats it, and `undefined` removes it. */
  query(name: string, value: unknown): this {
    const pairs = toPairs(name, value, this.#format);
    const key = encodeURIComponent(name);
    const isReplaced = (pair: string): boolean => pair.startsWith(`${key}=`) || pair.startsWith(`${key}%5B%5D=`);
    this.#query = this.#query.filter((pair) => !isReplaced(pair)).concat(pairs);
    return this;
  }

  /** @internal */
  setBody({ type, content }: EncodedBody): void {
    this.header('content-type', type);
    this.#body = content;
  }
}

function joined(name: string, items: readonly unknown[]): string | undefined {
  return items.length === 0 ? undefined : items.map((item) => toText(name, item)).join(', ');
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
