import { ConfigurationProperties } from '@vernal/boot';
import type { FastifyRequest } from '@vernal/starter-web';
import { z } from 'zod';
import { AuthenticationProvider, credentialsOf } from '../authentication/authentication-provider.js';
import type { Authentication } from '../authentication/authentication.js';
import { AuthenticationError } from '../authentication/errors.js';
import type { PasswordAuthenticator } from './password-authenticator.js';

/** The `spring.security.basic.*` properties. */
export class BasicProperties extends ConfigurationProperties(
  'spring.security.basic',
  z.object({
    enabled: z.boolean().default(true).describe('Whether the users of a UserDetailsService may use HTTP Basic.'),
    realm: z
      .string()
      .regex(/^[\w .-]+$/, 'Expected letters, digits, spaces, dots or dashes')
      .default('Realm')
      .describe('The realm that the challenge names.'),
  }),
) {}

export class BasicAuthenticationProvider extends AuthenticationProvider {
  override readonly challenge: string;
  override readonly securitySchemes = { basicAuth: { type: 'http', scheme: 'basic' } } as const;

  constructor(
    private readonly passwords: PasswordAuthenticator,
    realm: string,
  ) {
    super();
    this.challenge = `Basic realm="${realm}", charset="UTF-8"`;
  }

  authenticate(request: FastifyRequest): Promise<Authentication> | undefined {
    const credentials = credentialsOf(request, 'Basic');
    return credentials === undefined ? undefined : this.#verify(request, Buffer.from(credentials, 'base64').toString());
  }

  async #verify(request: FastifyRequest, pair: string): Promise<Authentication> {
    const colon = pair.indexOf(':');
    const user = colon > 0 && (await this.passwords.authenticate(request, pair.slice(0, colon), pair.slice(colon + 1)));
    if (user) return user;
    throw new AuthenticationError('The user name or password is wrong.', { challenge: this.challenge });
  }
}
