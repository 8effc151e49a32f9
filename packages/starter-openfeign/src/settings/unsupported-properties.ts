import type { UnsupportedProperty } from '@vernal/boot';

const CLIENT = 'spring.cloud.openfeign.client.config.*';

/** Spring Cloud's keys that would protect a call, and that this starter does not read. */
export const UNSUPPORTED: readonly UnsupportedProperty[] = [
  { key: `${CLIENT}.request-interceptors`, fix: 'define RequestInterceptor beans, which can test request.client.' },
  { key: `${CLIENT}.error-decoder`, fix: 'catch RestClientResponseError, or give it an @ExceptionHandler.' },
  {
    key: [`${CLIENT}.retryer`, 'spring.cloud.loadbalancer.retry', 'resilience4j.retry'],
    fix: `set ${CLIENT}.retry.* instead.`,
  },
  { key: 'resilience4j.circuitbreaker', fix: `set ${CLIENT}.circuit-breaker.* instead.` },
  { key: 'resilience4j.timelimiter', fix: `set ${CLIENT}.deadline instead.` },
  {
    key: ['key-store', 'trust-store', 'certificate', 'trust-certificate'].map((key) => `${CLIENT}.ssl.${key}`),
    fix: 'put the PEM files in a bundle under spring.ssl.bundle.pem, and name it in ssl.bundle.',
  },
  {
    key: 'spring.cloud.openfeign.httpclient.disable-ssl-validation',
    harmless: [false],
    fix: `trust the service's certificate in a bundle, and name that in ${CLIENT}.ssl.bundle.`,
  },
  {
    key: ['max-connections', 'max-connections-per-route', 'connection-timeout', 'follow-redirects'].map(
      (key) => `spring.cloud.openfeign.httpclient.${key}`,
    ),
    fix: 'set max-connections, connect-timeout or follow-redirects under spring.cloud.openfeign.client.config.default instead.',
  },
  { key: 'feign.client', fix: 'move these keys to spring.cloud.openfeign.client.' },
];
