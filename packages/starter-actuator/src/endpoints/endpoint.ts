import type { Awaitable, Environment } from '@vernal/core';
import type { FastifyRequest } from '@vernal/starter-web';

export const ENDPOINT_IDS = [
  'health',
  'info',
  'beans',
  'conditions',
  'env',
  'configprops',
  'mappings',
  'scheduledtasks',
  'startup',
  'prometheus',
  'ui',
] as const;
/** One of the actuator's own, or a starter's, in lower-case letters. */
export type EndpointId = (typeof ENDPOINT_IDS)[number] | (string & {});

/** The selectors of the actuator's own endpoints, whose routes are listed before any endpoint exists. */
export const SELECTORS: Partial<Record<EndpointId, string>> = {
  health: '*path',
  env: 'toMatch',
  configprops: 'prefix',
};

/** What an endpoint answers. */
export interface EndpointResponse {
  /** Text is sent as it is, and anything else as JSON. */
  readonly body: string | object;
  readonly status?: number;
  readonly headers?: Readonly<Record<string, string>>;
}

/** Something to read under the base path. It is a bean only if it is exposed. */
export abstract class Endpoint {
  abstract readonly id: EndpointId;
  /** The name of the rest of the path, if the endpoint takes one. With `*` in front, it may hold slashes. */
  readonly selector: string | undefined = undefined;

  /** `undefined` means that the selector matches nothing. */
  abstract read(selected?: string, request?: FastifyRequest): Awaitable<EndpointResponse | undefined>;

  /** Answers a POST of JSON. It is served only if `management.endpoint.<id>.access` is `unrestricted`. */
  write?(body: unknown): Awaitable<EndpointResponse | undefined>;
}

/** The envelope that Spring Boot has for a hierarchy of contexts. Here there is always one. */
export function inContext(environment: Environment, content: object): EndpointResponse {
  return { body: { contexts: { [environment.getProperty('spring.application.name', 'application')]: content } } };
}

/** Names are compared as property keys are, so `OUT_OF_SERVICE` and `out-of-service` are one. */
export function uniform(name: string): string {
  return name.toLowerCase().replace(/[-_\s]/g, '');
}
