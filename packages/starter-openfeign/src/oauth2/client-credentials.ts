import { FORM_TYPE, JSON_TYPE } from '@vernal/boot/http/support';
import { runInContextScope } from '@vernal/core';
import { z } from 'zod';
import type { TokenSource } from '../calls/http-client.js';
import type { RestClient } from '../calls/rest-client.js';
import { ResourceAccessError, RestClientResponseError } from '../support/errors.js';
import type { Call } from '../transport/call.js';
import type { ClientRegistration } from './client-registration.js';

const TOKEN = z.object({
  access_token: z.string().regex(/^[!-~]+$/),
  token_type: z
    .string()
    .regex(/^bearer$/i)
    .optional(),
  expires_in: z.coerce.number().positive().catch(60),
});
const REFUSAL = z.object({ error: z.string().regex(/^[a-z_]{1,40}$/) });
/** A token is renewed this long before it expires, or halfway through a shorter life. */
const RENEW_BEFORE = 60_000;
/** So that a provider which fails, or a service which refuses every token, does not cause a fetch for each call. */
const REST_FOR = 1000;

interface Token {
  readonly value: string;
  readonly renewAt: number;
  readonly expiresAt: number;
}

/** Gets the application's own tokens, one fetch at a time, and keeps each until shortly before it expires. */
export class ClientCredentials implements TokenSource {
  readonly #registration: ClientRegistration;
  readonly #rest: RestClient;
  #tokenUri: string | undefined;
  #token: Token | undefined;
  #fetching: Promise<Token> | undefined;
  #rejectedAt = -Infinity;

  constructor(registration: ClientRegistration, rest: RestClient) {
    this.#registration = registration;
    this.#rest = rest;
    this.#tokenUri = registration.tokenUri;
  }

  async get(call: Call): Promise<string> {
    const [token, now] = [this.#token, Date.now()];
    if (token && now < token.expiresAt) {
      // No call waits for a renewal, or fails with it, while the old token holds.
      if (now >= token.renewAt) void this.#renew();
      return token.value;
    }
    try {
      return (await call.wait(this.#renew())).value;
    } catch (cause) {
      if (call.isStopped) throw cause;
      const [{ id }, reason] = [this.#registration, reasonOf(cause)];
      throw new ResourceAccessError(
        call,
        `could not get a token for the registration "${id}"${reason ? ` (${reason})` : ''}`,
        {
          code: 'VERNAL_CLIENT_NO_TOKEN',
          facts: { reason },
          fix: `check the client-id, client-secret and scope of spring.security.oauth2.client.registration.${id}, and its provider's address.`,
          cause,
        },
      );
    }
  }

  reject(value: string): boolean {
    if (this.#token?.value !== value) return true;
    if (performance.now() - this.#rejectedAt < REST_FOR) return false;
    this.#rejectedAt = performance.now();
    this.#token = undefined;
    return true;
  }

  #renew(): Promise<Token> {
    if (this.#fetching) return this.#fetching;
    const forget = (): void => (this.#fetching = undefined);
    // The fetch serves every caller, so it runs as none of them.
    const fetching = runInContextScope(() => this.#fetch());
    fetching.then(forget, () => setTimeout(forget, REST_FOR).unref());
    return (this.#fetching = fetching);
  }

  async #fetch(): Promise<Token> {
    const { clientId = '', clientSecret = '', clientAuthenticationMethod, scope } = this.#registration;
    const isBasic = clientAuthenticationMethod === 'client_secret_basic';
    const basic = `Basic ${btoa(`${encodeURIComponent(clientId)}:${encodeURIComponent(clientSecret)}`)}`;
    const askedAt = Date.now();
    const answer = await this.#rest.post((this.#tokenUri ||= await this.#discover()), {
      headers: { accept: JSON_TYPE, 'content-type': FORM_TYPE, authorization: isBasic ? basic : undefined },
      body: {
        grant_type: 'client_credentials',
        scope: scope.join(' ') || undefined,
        ...(!isBasic && { client_id: clientId, client_secret: clientSecret }),
      },
      response: TOKEN,
    });
    const life = answer.expires_in * 1000;
    const margin = Math.min(RENEW_BEFORE, life / 2);
    // The last tenth of the margin is left for the request to reach the service.
    const expiresAt = askedAt + life - margin / 10;
    return (this.#token = { value: answer.access_token, renewAt: askedAt + life - margin, expiresAt });
  }

  async #discover(): Promise<string> {
    const issuer = this.#registration.issuerUri!.replace(/\/$/, '');
    const response = z.object({
      issuer: z.literal([issuer, `${issuer}/`]),
      token_endpoint: z.url({ protocol: issuer.startsWith('https:') ? /^https$/ : /^https?$/ }),
    });
    return (await this.#rest.get(`${issuer}/.well-known/openid-configuration`, { response })).token_endpoint;
  }
}

/** The provider's error code, such as `invalid_client`. Its description is left out, since that may quote the secret. */
function reasonOf(error: unknown): string | undefined {
  if (!(error instanceof RestClientResponseError)) return undefined;
  try {
    return REFUSAL.parse(JSON.parse(error.body)).error;
  } catch {
    return undefined;
  }
}
