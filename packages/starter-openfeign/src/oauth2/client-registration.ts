import { Binder } from '@vernal/boot';
import { type Environment, nearestMatch } from '@vernal/core';
import { z } from 'zod';
import { parseHttpUrl } from '../settings/client-settings.js';
import { invalidSettings } from '../support/errors.js';

const PREFIX = 'spring.security.oauth2.client';
const text = z.string().optional();
const REGISTRATION = z.object({
  provider: text,
  clientId: text,
  clientSecret: text,
  clientAuthenticationMethod: z.enum(['client_secret_basic', 'client_secret_post']).default('client_secret_basic'),
  authorizationGrantType: text,
  scope: z.array(z.string()).default([]),
});
const REGISTRATIONS = z.record(z.string(), z.object({ clientId: text })).default({});
const PROVIDER = z.object({ tokenUri: text, issuerUri: text });

/** A registration with the grant `client_credentials`. It has a token URI, or an issuer that tells it. */
export interface ClientRegistration extends z.output<typeof REGISTRATION>, z.output<typeof PROVIDER> {
  readonly id: string;
}

export function readRegistration(client: string, id: string, environment: Environment): ClientRegistration {
  const binder = new Binder(environment);
  const key = `${PREFIX}.registration.${id}`;
  const registration = binder.bind(key, REGISTRATION);
  const providerKey = `${PREFIX}.provider.${registration.provider ?? id}`;
  const provider = binder.bind(providerKey, PROVIDER);
  const refuse = (problem: string, fix: string): Error =>
    invalidSettings(client, `uses the registration "${id}", which ${problem}`, fix);

  if (!registration.clientId && !registration.clientSecret) {
    const known = Object.keys(binder.bind(`${PREFIX}.registration`, REGISTRATIONS));
    const nearest = nearestMatch(
      id,
      known.filter((other) => other !== id),
    );
    if (nearest) throw refuse('does not exist', `write "${nearest}".`);
  }
  if (!registration.clientId || !registration.clientSecret) {
    throw refuse('lacks its id or its secret', `set ${key}.client-id and ${key}.client-secret.`);
  }
  if (registration.authorizationGrantType !== 'client_credentials') {
    throw refuse('is not for client credentials', `set ${key}.authorization-grant-type to client_credentials.`);
  }
  if (!parseHttpUrl(provider.tokenUri || provider.issuerUri || '')) {
    throw refuse('has no address to get a token from', `set ${providerKey}.token-uri or issuer-uri to an HTTP URL.`);
  }
  return { id, ...registration, ...provider };
}
