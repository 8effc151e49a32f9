import { AutoConfiguration, ConditionalOnWebApplication } from '@vernal/boot';
import { Bean, BeanFactory, ContextValue, Role } from '@vernal/core';
import { FastifyCustomizer } from '@vernal/starter-web';
import { AuthenticationProvider } from '../authentication/authentication-provider.js';
import { type Authentication, CurrentAuthentication } from '../authentication/authentication.js';
import { AuthenticationFilter } from '../web/authentication-filter.js';

/** Authenticates every request, and lets through only those that the rules allow. */
@AutoConfiguration()
@ConditionalOnWebApplication()
export class SecurityAutoConfiguration {
  /** @internal */
  @Bean({ name: 'vernal.authenticationFilter' })
  @Role('infrastructure')
  authenticationFilter(beanFactory: BeanFactory): FastifyCustomizer {
    return new AuthenticationFilter(beanFactory.getBeanProvider(AuthenticationProvider));
  }

  /** @internal For starters that want to know the caller without depending on this one. */
  @Bean({ name: 'vernal.currentAuthentication' })
  @Role('infrastructure')
  currentAuthentication(): ContextValue<Authentication> {
    return CurrentAuthentication;
  }
}
