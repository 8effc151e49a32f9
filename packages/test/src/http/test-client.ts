import { invalid } from '../invalid.js';
import type { TestUser } from './test-user.js';

type HeaderValues = Readonly<Record<string, string>>;
type Send = (request: Request) => Promise<Response>;
type LogIn = (user: TestUser) => HeaderValues;

/** What a request may have besides its path and body. */
export interface TestRequestOptions {
  readonly headers?: HeaderValues;
}

/** A response that has been read to its end. */
export interface TestResponse<Body = unknown> {
  readonly status: number;
  readonly headers: Headers;
  /** Parsed if it is JSON, `undefined` if it is empty, and otherwise the text. */
  readonly body: Body;
  readonly text: string;
}

/**
 * Sends requests to the application under test. Paths start below its context path. A body is sent as JSON, unless it
 * is text, bytes or a form. No status is an error, and no redirect is followed.
 */
export class TestClient {
  readonly #send: Send;
  readonly #logIn: LogIn;
  readonly #headers: HeaderValues;

  /** @internal */
  constructor(
    /** Where the application is. In memory, nothing listens there. */
    readonly url: string,
    send: Send,
    logIn: LogIn,
    headers: HeaderValues = {},
  ) {
    this.#send = send;
    this.#logIn = logIn;
    this.#headers = headers;
  }

  /** A client that also sends these with every request. */
  withHeaders(headers: HeaderValues): TestClient {
    return new TestClient(this.url, this.#send, this.#logIn, Object.fromEntries(this.#merge(headers)));
  }

  /** A client whose requests come from this user, who needs no password or token. Every rule still applies. */
  withUser(user: TestUser = {}): TestClient {
    return this.withHeaders(this.#logIn(user));
  }

  get<Body = unknown>(path: string, options?: TestRequestOptions): Promise<TestResponse<Body>> {
    return this.request('GET', path, undefined, options);
  }

  post<Body = unknown>(path: string, body?: unknown, options?: TestRequestOptions): Promise<TestResponse<Body>> {
    return this.request('POST', path, body, options);
  }

  put<Body = unknown>(path: string, body?: unknown, options?: TestRequestOptions): Promise<TestResponse<Body>> {
    return this.request('PUT', path, body, options);
  }

  patch<Body = unknown>(path: string, body?: unknown, options?: TestRequestOptions): Promise<TestResponse<Body>> {
    return this.request('PATCH', path, body, options);
  }

  delete<Body = unknown>(path: string, options?: TestRequestOptions): Promise<TestResponse<Body>> {
    return this.request('DELETE', path, undefined, options);
  }

  async request<Body = unknown>(
    method: string,
    path: string,
    body?: unknown,
    options: TestRequestOptions = {},
  ): Promise<TestResponse<Body>> {
    const headers = this.#merge(options.headers);
    const isRaw = isSentAsItIs(body);
    if (!isRaw && !headers.has('content-type')) headers.set('content-type', 'application/json');
    const response = await this.fetch(path, {
      method,
      headers,
      body: isRaw ? body : JSON.stringify(body, toJsonValue),
    });
    const text = await response.text();
    const isJson = /^[^;]*[/+]json\s*(;|$)/.test(response.headers.get('content-type') ?? '');
    const parsed: unknown = text === '' ? undefined : isJson ? JSON.parse(text) : text;
    return { status: response.status, headers: response.headers, body: parsed as Body, text };
  }

  /** Like the global `fetch`, for bytes and streams. A stream that never ends needs a port. */
  async fetch(path: string, init: RequestInit = {}): Promise<Response> {
    if (!path.startsWith('/')) throw invalid(`"${path}" is not a path.`, 'start it with a slash, as in /notes.');
    return this.#send(
      new Request(this.url + path, { redirect: 'manual', ...init, headers: this.#merge(init.headers) }),
    );
  }

  #merge(more: RequestInit['headers']): Headers {
    const headers = new Headers(this.#headers);
    for (const [name, value] of new Headers(more)) headers.set(name, value);
    return headers;
  }
}

/** What `JSON.stringify` refuses or empties is written as the web starter writes it. */
function toJsonValue(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (value instanceof Set) return [...value];
  return value instanceof Map ? Object.fromEntries(value) : value;
}

function isSentAsItIs(body: unknown): body is RequestInit['body'] {
  return (
    body === undefined ||
    typeof body === 'string' ||
    ArrayBuffer.isView(body) ||
    [ArrayBuffer, Blob, FormData, URLSearchParams].some((type) => body instanceof type)
  );
}
