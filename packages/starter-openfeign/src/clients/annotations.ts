import { HttpExchange } from '@vernal/boot/http/support';
import { type Class, type Deferred, defineAnnotation, VernalError } from '@vernal/core';
import type { ResponseForm } from '../calls/results.js';

/** What `@FeignClient` takes. The name, the URL and the path may hold `${…}` placeholders. */
export interface FeignClientOptions {
  /** The key of the client's settings, and the name of its service for discovery. */
  readonly name: string;
  /** Where the service is, unless the client's `url` property says otherwise. */
  readonly url?: string;
  /** Goes before the path of each method. */
  readonly path?: string;
  /** A bean with the same methods, which answers when the service is unavailable. */
  readonly fallback?: Deferred<Class>;
}

/**
 * A class whose mapped methods call another service.
 * ```ts
 * @FeignClient('payments')
 * export class PaymentClient {
 *   @GetMapping('/payments/{id}', { response: Payment })
 *   get(@PathVariable('id') id: string): Promise<Payment> { return remote(id); }
 * }
 * ```
 */
export const FeignClient = defineAnnotation('FeignClient', {
  targets: ['class'],
  attributes: (given: string | FeignClientOptions): FeignClientOptions =>
    typeof given === 'string' ? { name: given } : { ...given },
  meta: () => [HttpExchange()],
});

/** Says what a client's method gives, where that is not the body as its `Content-Type` suggests. */
export const ResponseAs = defineAnnotation('ResponseAs', {
  targets: ['method'],
  attributes: (form: ResponseForm) => ({ form }),
});

/** The body of a client's method, which TypeScript requires of a decorated method. Pass the parameters, so they count as used. */
export function remote(..._parameters: unknown[]): never {
  throw new VernalError('A method of a client was called that has no request behind it.', {
    code: 'VERNAL_INVALID_CLIENT',
    fix: 'give it @GetMapping() or the like, and inject the @FeignClient class instead of constructing it.',
  });
}
