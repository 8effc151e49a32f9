import type { Readable } from 'node:stream';
import type { RequestMethod } from '@vernal/boot/http';
import type { z, ZodType } from 'zod';
import type { ClientResponse, ResponseForm } from './results.js';

type Values = Readonly<Record<string, unknown>>;

/** What a call of a {@link RestClient} takes beside its URL. */
export interface RestOptions {
  /** The values of the `{name}`s in the path. */
  readonly variables?: Values;
  readonly query?: Values | URLSearchParams;
  readonly headers?: Values | Headers;
  /** Data is sent as JSON, unless the `content-type` header names a form. Text, bytes and streams go as they are. */
  readonly body?: unknown;
  /** Checks the answer's body, and gives the result its type. */
  readonly response?: ZodType;
  readonly as?: ResponseForm;
  readonly signal?: AbortSignal | undefined;
}

type BodyOf<Options> = Options extends { response: infer Schema extends ZodType } ? z.output<Schema> : unknown;

/** What a call with these options gives. */
export type RestResult<Options> = Options extends { as: 'entity' }
  ? ClientResponse<BodyOf<Options>>
  : Options extends { as: 'stream' }
    ? Readable
    : Options extends { response: ZodType }
      ? BodyOf<Options>
      : Options extends { as: 'text' }
        ? string
        : Options extends { as: 'bytes' }
          ? Buffer
          : unknown;

/**
 * Makes calls that no `@FeignClient` class describes, with the same limits, retries and errors.
 * ```ts
 * const rate = await rest.get('https://example.com/rates/{code}', { variables: { code }, response: Rate });
 * const payment = await rest.named('payments').post('/payments', { body: order, response: Payment });
 * ```
 */
export abstract class RestClient {
  /** A client that takes paths, and has the address, settings and credentials of the named one. */
  abstract named(name: string): RestClient;

  abstract request<Options extends RestOptions>(
    method: RequestMethod,
    url: string,
    options?: Options,
  ): Promise<RestResult<Options>>;

  get<Options extends RestOptions>(url: string, options?: Options): Promise<RestResult<Options>> {
    return this.request('GET', url, options);
  }

  post<Options extends RestOptions>(url: string, options?: Options): Promise<RestResult<Options>> {
    return this.request('POST', url, options);
  }

  put<Options extends RestOptions>(url: string, options?: Options): Promise<RestResult<Options>> {
    return this.request('PUT', url, options);
  }

  patch<Options extends RestOptions>(url: string, options?: Options): Promise<RestResult<Options>> {
    return this.request('PATCH', url, options);
  }

  delete<Options extends RestOptions>(url: string, options?: Options): Promise<RestResult<Options>> {
    return this.request('DELETE', url, options);
  }
}
