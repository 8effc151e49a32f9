import { Component, defineAnnotation, type ParameterMetadata } from '@vernal/core';
import {
  ApiResponse,
  type FastifyRequest,
  HandlerMethodArgumentResolver,
  type OpenApi,
  OpenApiCustomizer,
  ResolvedBy,
  SecurityRequirement,
} from '@vernal/starter-web';
import { ErrorResponse } from '../api/error-advice.js';
import { UnauthorizedError } from '../api/errors.js';
import { type SignedInUser, UserService } from '../users/user-service.js';

const SCHEME = 'Token';

/** Gives a controller the user whose token came with the request. Without a good one, the answer is 401. */
export const CurrentUser = defineAnnotation('CurrentUser', {
  targets: ['parameter'],
  defaults: {
    /** With `false`, a request with no token gives `undefined`. */
    required: true,
    /** With `true`, a bad token counts as none. */
    lenient: false,
  },
  meta: ({ required, lenient }) => [
    ResolvedBy(CurrentUserResolver),
    SecurityRequirement(SCHEME, [], { optional: !required }),
    ...(lenient ? [] : [ApiResponse(401, 'No valid token', ErrorResponse)]),
  ],
});

@Component()
class CurrentUserResolver extends HandlerMethodArgumentResolver {
  constructor(private readonly users: UserService) {
    super();
  }

  async resolveArgument({ headers }: FastifyRequest, parameter: ParameterMetadata): Promise<SignedInUser | undefined> {
    const { required, lenient } = parameter.getAnnotationAttributes(CurrentUser)!;
    const token = /^(?:Token|Bearer) +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
    const user = token === undefined ? undefined : await this.users.findByToken(token);
    if (user) return user;
    if (headers.authorization && !lenient) throw new UnauthorizedError('token is invalid or has expired');
    if (required) throw new UnauthorizedError('token is missing');
    return undefined;
  }
}

@Component()
export class TokenScheme extends OpenApiCustomizer {
  customize({ components }: OpenApi): void {
    components.securitySchemes[SCHEME] = {
      type: 'apiKey',
      in: 'header',
      name: 'Authorization',
      description: 'The word Token, a space, and the token that signing up or in gives.',
    };
  }
}
