import { requireStatus } from '@vernal/boot/http/support';
import { attachmentDisposition, type HttpHeaders, toSafeHeaders, toUrl } from '../http/headers.js';
import { load } from '../support/load.js';

/** The attributes of a cookie. */
export interface CookieOptions {
  /** `/` by default. */
  readonly path?: string;
  readonly domain?: string;
  /** In seconds. 0 deletes the cookie. */
  readonly maxAge?: number;
  readonly expires?: Date;
  /** True by default. */
  readonly httpOnly?: boolean;
  readonly secure?: boolean;
  /** `lax` by default. */
  readonly sameSite?: 'strict' | 'lax' | 'none';
  readonly partitioned?: boolean;
}

/**
 * A response with its status and headers. The OpenAPI document cannot see it, so declare the usual status too.
 * ```ts
 * @PostMapping()
 * @ResponseStatus(201)
 * create() { return ResponseEntity.created(`/notes/${note.id}`).body(note); }
 * ```
 */
export class ResponseEntity<T = unknown> {
  readonly status: number;
  /** With names in lower case. */
  readonly headers: HttpHeaders;

  constructor(
    readonly body: T,
    status = 200,
    headers: HttpHeaders = {},
  ) {
    this.status = requireStatus(status);
    this.headers = toSafeHeaders(headers);
  }

  static status(status: number): ResponseBuilder {
    return new ResponseBuilder(status);
  }

  static ok(): ResponseBuilder;
  static ok<T>(body: T): ResponseEntity<T>;
  static ok(...args: unknown[]): ResponseBuilder | ResponseEntity {
    return args.length === 0 ? new ResponseBuilder(200) : new ResponseEntity(args[0]);
  }

  /** 200 with the body, or an empty 404 if it is null or undefined. */
  static ofNullable<T>(body: T | null | undefined): ResponseEntity<T | undefined> {
    return body === undefined || body === null ? new ResponseEntity(undefined, 404) : new ResponseEntity(body);
  }

  static created(location: string | URL): ResponseBuilder {
    return new ResponseBuilder(201).location(location);
  }

  static accepted(): ResponseBuilder {
    return new ResponseBuilder(202);
  }

  static noContent(): ResponseBuilder {
    return new ResponseBuilder(204);
  }

  static badRequest(): ResponseBuilder {
    return new ResponseBuilder(400);
  }

  static notFound(): ResponseBuilder {
    return new ResponseBuilder(404);
  }

  static unprocessableEntity(): ResponseBuilder {
    return new ResponseBuilder(422);
  }
}

/** Gathers the headers of a {@link ResponseEntity}. End with `body` or `build`, or return it as it is for no body. */
export class ResponseBuilder {
  readonly #status: number;
  readonly #headers = new Map<string, readonly string[]>();

  /** @internal */
  constructor(status: number) {
    this.#status = status;
  }

  /** Adds values to a header. What a header cannot carry, such as a line break, is percent-encoded. */
  header(name: string, ...values: (string | number)[]): this {
    const key = name.toLowerCase();
    this.#headers.set(key, [...(this.#headers.get(key) ?? []), ...values.map(String)]);
    return this;
  }

  headers(headers: HttpHeaders): this {
    for (const [name, value] of Object.entries(headers)) this.header(name, ...[value].flat());
    return this;
  }

  contentType(type: string): this {
    return this.#replace('content-type', type);
  }

  location(location: string | URL): this {
    return this.#replace('location', toUrl(String(location)));
  }

  /** Makes the response a download with this name. */
  attachment(fileName: string): this {
    return this.#replace('content-disposition', attachmentDisposition(fileName));
  }

  cookie(name: string, value: string, options?: CookieOptions): this {
    const attributes = { path: '/', httpOnly: true, sameSite: 'lax', ...options } as const;
    return this.header('set-cookie', load('cookie').serialize(name, value, attributes));
  }

  body<T>(body: T): ResponseEntity<T> {
    const headers = Array.from(
      this.#headers,
      ([name, values]) => [name, values.length === 1 ? values[0]! : values] as const,
    );
    return new ResponseEntity(body, this.#status, Object.fromEntries(headers));
  }

  build(): ResponseEntity<undefined> {
    return this.body(undefined);
  }

  #replace(name: string, value: string): this {
    this.#headers.set(name, [value]);
    return this;
  }
}
