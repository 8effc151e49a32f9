import type { SecureContextOptions } from 'node:tls';
import { readSslBundle } from '@vernal/boot';
import type { RequestMethod } from '@vernal/boot/http';
import type { ApplicationContext } from '@vernal/core';
import { invalidSettings } from '../support/errors.js';
import type { ClientProperties, FeignProperties } from './feign-properties.js';

export const CONFIG = 'spring.cloud.openfeign.client.config';

type Texts = Readonly<Record<string, string | readonly string[]>>;

/** One client's properties, over those of `default`, over the built-in values. Times are in milliseconds. */
export interface ClientSettings {
  readonly name: string;
  /** With no user or password. Absent if the service is found by discovery. */
  readonly url: string | undefined;
  readonly connectTimeout: number;
  readonly readTimeout: number;
  readonly deadline: number;
  readonly maxResponseSize: number;
  readonly maxConnections: number;
  readonly maxConcurrentCalls: number;
  /** With names in lower case. */
  readonly headers: Readonly<Record<string, string>>;
  readonly query: Texts;
  readonly collectionFormat: ClientProperties['collectionFormat'];
  readonly followRedirects: boolean;
  readonly dismiss404: boolean;
  readonly tokenRelay: boolean;
  readonly clientRegistrationId: string | undefined;
  readonly retry: {
    readonly maxAttempts: number;
    readonly methods: readonly RequestMethod[];
    readonly statuses: readonly number[];
    readonly backoff: number;
    readonly maxBackoff: number;
  };
  readonly circuitBreaker: { readonly enabled: boolean; readonly failures: number; readonly openFor: number };
  readonly tls: SecureContextOptions;
}

const LIMITS = {
  connectTimeout: 2000,
  readTimeout: 10_000,
  deadline: 30_000,
  maxResponseSize: 10 * 2 ** 20,
  maxConnections: 200,
  maxConcurrentCalls: 10_000,
  followRedirects: true,
  dismiss404: false,
};
const RETRY: ClientSettings['retry'] = {
  maxAttempts: 3,
  methods: ['GET', 'HEAD'],
  statuses: [429, 502, 503, 504],
  backoff: 100,
  maxBackoff: 2000,
};

/** A variable cannot spell a name's case or hyphens, and may run its words together. `db-1-11` is still not `db-11-1`. */
export function isSameName(one: string, other: string): boolean {
  const [first, second] = [one.toLowerCase().split(/[-_.]/), other.toLowerCase().split(/[-_.]/)];
  const separator = first.length === 1 || second.length === 1 ? '' : '-';
  return first.join(separator) === second.join(separator);
}

function entryOf(name: string, { client }: FeignProperties): ClientProperties {
  const [key, another] = Object.keys(client.config).filter((one) => isSameName(one, name));
  if (another === undefined) return key === undefined ? {} : client.config[key]!;
  throw invalidSettings(name, `has settings under both "${key}" and "${another}"`, 'keep one spelling of its name.');
}

/** @param declaredUrl The `url` of the annotation, which the client's own property overrides. */
export function settingsOf(
  name: string,
  declaredUrl: string | undefined,
  properties: FeignProperties,
  { environment, resourceLoader }: ApplicationContext,
): ClientSettings {
  const [shared, own] = [entryOf('default', properties), entryOf(name, properties)];
  const bundle = own.ssl?.bundle ?? shared.ssl?.bundle;
  const text = own.url || declaredUrl || shared.url;
  const key = own.url ? `${CONFIG}.${name}.url` : declaredUrl ? 'its @FeignClient' : `${CONFIG}.default.url`;
  const url = text ? parseBaseUrl(name, text, key) : undefined;
  return {
    ...over(LIMITS, shared, own),
    name,
    url: url && url.origin + url.pathname,
    headers: {
      ...toHeaders(shared.defaultRequestHeaders),
      ...(url && basicCredentialsOf(url)),
      ...toHeaders(own.defaultRequestHeaders),
    },
    query: { ...flattened(shared.defaultQueryParameters), ...flattened(own.defaultQueryParameters) },
    collectionFormat: own.collectionFormat ?? shared.collectionFormat,
    ...authorizationOf(name, own, shared, properties.oauth2),
    retry: over(RETRY, shared.retry, own.retry),
    circuitBreaker: over(
      { enabled: properties.circuitbreaker.enabled, failures: 10, openFor: 5000 },
      shared.circuitBreaker,
      own.circuitBreaker,
    ),
    tls: bundle ? readSslBundle(bundle, environment, resourceLoader) : {},
  };
}

/** For calls to a URL that may be anyone's: the same limits, and nothing that could be a credential. */
export function withoutCredentials(settings: ClientSettings): ClientSettings {
  const none = { url: undefined, headers: {}, query: {}, tokenRelay: false, clientRegistrationId: undefined };
  return { ...settings, ...none, dismiss404: false, tls: withoutIdentity(settings.tls) };
}

export function withoutIdentity(tls: SecureContextOptions): SecureContextOptions {
  return { ...tls, cert: undefined, key: undefined, passphrase: undefined };
}

export function basicCredentialsOf({ username, password }: URL): { authorization?: string } {
  if (!username && !password) return {};
  const { unescape } = process.getBuiltinModule('node:querystring');
  return { authorization: `Basic ${Buffer.from(`${unescape(username)}:${unescape(password)}`).toString('base64')}` };
}

export function parseHttpUrl(text: string, base?: string): URL | undefined {
  const url = URL.canParse(text, base) ? new URL(text, base) : undefined;
  return url?.protocol === 'http:' || url?.protocol === 'https:' ? url : undefined;
}

function parseBaseUrl(client: string, text: string, key: string): URL {
  const url = parseHttpUrl(text);
  if (url && !url.search && !url.hash) return url;
  throw url
    ? invalidSettings(
        client,
        `has a URL with a query or a fragment in ${key}`,
        'move the query to default-query-parameters.',
      )
    : invalidSettings(
        client,
        `has a URL in ${key} that is not an HTTP address`,
        'write one such as https://example.com/api.',
      );
}

/** A client that chooses one way to get a token has thereby turned off the other, if `default` chose that. */
function authorizationOf(
  client: string,
  own: ClientProperties,
  shared: ClientProperties,
  oauth2: FeignProperties['oauth2'],
): Pick<ClientSettings, 'tokenRelay' | 'clientRegistrationId'> {
  const forAll = shared.clientRegistrationId ?? (oauth2.enabled ? (oauth2.clientRegistrationId ?? client) : undefined);
  const tokenRelay = own.tokenRelay ?? (!own.clientRegistrationId && shared.tokenRelay === true);
  const clientRegistrationId = (own.clientRegistrationId ?? (own.tokenRelay ? undefined : forAll)) || undefined;
  if (tokenRelay && clientRegistrationId) {
    throw invalidSettings(client, 'has both token-relay and client credentials', 'keep one of them.');
  }
  return { tokenRelay, clientRegistrationId };
}

function flattened(given: ClientProperties['defaultQueryParameters'] = {}): Texts {
  const entries = Object.entries(given).flatMap(([name, value]): [string, string | string[]][] =>
    typeof value === 'string' || Array.isArray(value)
      ? [[name, value]]
      : Object.entries(value).map(([rest, text]) => [`${name}.${rest}`, text]),
  );
  return Object.fromEntries(entries);
}

/** The variable `…_X_API_KEY` is bound as `x.api.key`, a name that proxies drop. */
function toHeaders(given: ClientProperties['defaultRequestHeaders']): Record<string, string> {
  return Object.fromEntries(
    Object.entries(flattened(given)).map(([name, value]) => [
      name.toLowerCase().replaceAll('.', '-'),
      [value].flat().join(', '),
    ]),
  );
}

/** Each key of `defaults`, from the last layer that sets it. */
function over<T extends object>(defaults: T, ...layers: (Partial<NoInfer<T>> | undefined)[]): T {
  const valueOf = (key: keyof T): unknown => layers.findLast((layer) => layer?.[key] !== undefined)?.[key];
  return Object.fromEntries(
    Object.entries(defaults).map(([key, value]) => [key, valueOf(key as keyof T) ?? value]),
  ) as T;
}
