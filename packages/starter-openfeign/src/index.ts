export * from '@vernal/boot/http';

export { RestClient, type RestOptions, type RestResult } from './calls/rest-client.js';
export type { ClientResponse, ResponseForm } from './calls/results.js';
export { FeignClient, type FeignClientOptions, remote, ResponseAs } from './clients/annotations.js';
export {
  EnableFeignClients,
  type EnableFeignClientsOptions,
  FeignAutoConfiguration,
} from './configuration/enable-feign-clients.js';
export { RequestInterceptor, type RequestTemplate } from './request/request-template.js';
export { FeignProperties } from './settings/feign-properties.js';
export {
  ResourceAccessError,
  RestClientError,
  RestClientResponseError,
  RestClientTimeoutError,
} from './support/errors.js';
