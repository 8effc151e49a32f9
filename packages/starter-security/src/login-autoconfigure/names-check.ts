import { ConfigurationProperties } from '@vernal/boot';
import { type BeanFactory, ContextCheck, type Environment, VernalError } from '@vernal/core';
import { z } from 'zod';
import { UserDetailsService } from '../basic/user-details.js';
import { RESOURCE_SERVER } from '../bearer/resource-server-properties.js';
import { tryToBind } from './conditions.js';
import { hasLogin } from './oauth2-login.js';

/** The `spring.security.names.*` properties. */
export class NamesProperties extends ConfigurationProperties(
  'spring.security.names',
  z.object({
    unique: z
      .boolean()
      .default(false)
      .describe("Whether a name means the same caller among the application's accounts and at its identity provider."),
  }),
) {}

/** Whoever signs up under the name of a provider's user would be taken for that user. */
export class NamesCheck extends ContextCheck {
  constructor(private readonly environment: Environment) {
    super();
  }

  check(beanFactory: BeanFactory): VernalError[] {
    const { environment } = this;
    // The operator chooses the name of the one configured user.
    const accounts = beanFactory
      .getBeanNamesForType(UserDetailsService)
      .find((name) => name !== 'configuredUserService');
    const hasProvider =
      hasLogin(environment) ||
      ['jwt.issuer-uri', 'opaquetoken.introspection-uri'].some((key) =>
        environment.getProperty(`${RESOURCE_SERVER}.${key}`)?.trim(),
      );
    if (!accounts || !hasProvider || tryToBind(NamesProperties, environment)?.unique !== false) return [];
    return [
      new VernalError(`An account of ${accounts} and a user of the identity provider could have the same name.`, {
        code: 'VERNAL_AMBIGUOUS_NAMES',
        facts: { bean: accounts },
        fix: "if they are different people, keep the names apart, as with a prefix in a JwtAuthenticationConverter or an OidcUserMapper that no account's name can have. Once one name is one caller, set spring.security.names.unique=true.",
      }),
    ];
  }
}
