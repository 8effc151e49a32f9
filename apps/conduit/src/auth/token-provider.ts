import { Component, defineAnnotation } from '@vernal/core';
import {
  type Authentication,
  AuthenticationError,
  AuthenticationProvider,
  credentialsOf,
  JwtEncoder,
} from '@vernal/starter-security';
import { type FastifyRequest, handlerMethodOf } from '@vernal/starter-web';
import { UnauthorizedError } from '../api/errors.js';
import { UserRepository } from '../users/user-repository.js';
import { UserAuthentication } from './current-user.js';

/** On this route a bad token counts as none. RealWorld's clients send whatever token they last had. */
export const IgnoresBadToken = defineAnnotation('IgnoresBadToken', { targets: ['method'] });

/** RealWorld writes `Token` for `Bearer`. By its name, this bean takes the place of the starter's provider. */
@Component('bearerTokenProvider')
export class TokenProvider extends AuthenticationProvider {
  override readonly securitySchemes = {
    Token: {
      type: 'apiKey',
      in: 'header',
      name: 'Authorization',
      description: 'The word Token, a space, and the token that signing up or in gives.',
    },
  } as const;

  constructor(
    private readonly tokens: JwtEncoder,
    private readonly users: UserRepository,
  ) {
    super();
  }

  async authenticate(request: FastifyRequest): Promise<Authentication | undefined> {
    if (!request.headers.authorization) return undefined;
    const found = await this.find(credentialsOf(request, 'Token') ?? credentialsOf(request, 'Bearer') ?? '');
    if (found || handlerMethodOf(request)?.findAnnotationAttributes(IgnoresBadToken)) return found;
    throw new UnauthorizedError('token is invalid or has expired');
  }

  private async find(token: string): Promise<Authentication | undefined> {
    try {
      const { sub } = await this.tokens.decode(token);
      const user = await this.users.findById(Number(sub));
      return user && new UserAuthentication({ ...user, token });
    } catch (error) {
      if (error instanceof AuthenticationError) return undefined;
      throw error;
    }
  }
}
