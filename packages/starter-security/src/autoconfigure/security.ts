import { AutoConfiguration, ConditionalOnWebApplication, UnsupportedProperties } from '@vernal/boot';
import { Bean, BeanFactory, ContextCheck, ContextValue, Lazy, Role } from '@vernal/core';
import { AccessPolicy, FastifyCustomizer } from '@vernal/starter-web';
import { AuthenticationProvider } from '../authentication/authentication-provider.js';
import { type Authentication, CurrentAuthentication } from '../authentication/authentication.js';
import { EnableMethodSecurity } from '../methods/annotations.js';
import { AuthenticationFilter } from '../web/authentication-filter.js';
import { AuthorizationFilter } from '../web/authorization-filter.js';
import { RuleAccessPolicy } from '../web/rule-access-policy.js';
import { SecurityCheck, ServedRoutesCheck } from '../web/security-checks.js';

/** Enables method security, in an application with no server too. */
@AutoConfiguration()
@EnableMethodSecurity()
export class MethodSecurityAutoConfiguration {
  /** @internal For starters that want to know the caller without depending on this one. */
  @Bean({ name: 'vernal.currentAuthentication' })
  @Role('infrastructure')
  currentAuthentication(): ContextValue<Authentication> {
    return CurrentAuthentication;
  }
}

/** Authenticates every request, and lets through only those that the rules allow. */
@AutoConfiguration({ after: [MethodSecurityAutoConfiguration] })
@ConditionalOnWebApplication()
@UnsupportedProperties(
  { key: 'spring.security.saml2', fix: 'remove it, and log in with OpenID Connect.' },
  {
    key: 'spring.security.oauth2.authorizationserver',
    fix: 'remove it, and use an identity provider or a JwtEncoder.',
  },
  { key: 'spring.security.filter', fix: 'remove it. SecurityOrder places a FastifyCustomizer among the checks.' },
  {
    key: 'spring.security.oauth2.resourceserver.jwt.jws-algorithm',
    fix: 'set spring.security.oauth2.resourceserver.jwt.jws-algorithms instead.',
  },
  {
    key: 'spring.security.oauth2.resourceserver.jwt.authorities-claim-expressions',
    fix: 'set authorities-claim-name, which may be a path such as realm_access.roles.',
  },
)
export class SecurityAutoConfiguration {
  /** @internal */
  @Bean({ name: 'vernal.authenticationFilter' })
  @Role('infrastructure')
  authenticationFilter(beanFactory: BeanFactory): FastifyCustomizer {
    return new AuthenticationFilter(beanFactory.getBeanProvider(AuthenticationProvider));
  }

  /** @internal */
  @Bean({ name: 'vernal.authorizationFilter' })
  @Role('infrastructure')
  authorizationFilter(beanFactory: BeanFactory): FastifyCustomizer {
    return new AuthorizationFilter(beanFactory);
  }

  /** @internal */
  @Bean({ name: 'vernal.securityCheck' })
  @Role('infrastructure')
  securityCheck(): ContextCheck {
    return new SecurityCheck();
  }

  /** @internal */
  @Bean({ name: 'vernal.servedRoutesCheck' })
  @Role('infrastructure')
  servedRoutesCheck(beanFactory: BeanFactory): FastifyCustomizer {
    return new ServedRoutesCheck(beanFactory);
  }

  /** @internal */
  @Bean({ name: 'vernal.accessPolicy' })
  @Role('infrastructure')
  @Lazy(false)
  accessPolicy(beanFactory: BeanFactory): AccessPolicy {
    return new RuleAccessPolicy(beanFactory);
  }
}
