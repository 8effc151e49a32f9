import {
  AutoConfiguration,
  ConditionalOnMissingBean,
  ConditionalOnWebApplication,
  EnableConfigurationProperties,
} from '@vernal/boot';
import { Bean, Role } from '@vernal/core';
import { FastifyCustomizer } from '@vernal/starter-web';
import { CrossOriginGuard, CsrfProperties } from '../csrf/cross-origin-guard.js';
import { CsrfFilter } from '../csrf/csrf-filter.js';
import { SecurityHeaderProperties, SecurityHeaders } from '../headers/security-headers.js';

/** Adds security headers to every response. A bean named `securityHeaders` replaces it. */
@AutoConfiguration()
@ConditionalOnWebApplication()
@EnableConfigurationProperties(SecurityHeaderProperties)
export class SecurityHeadersAutoConfiguration {
  /** @internal */
  @Bean()
  @ConditionalOnMissingBean({ name: 'securityHeaders' })
  securityHeaders(properties: SecurityHeaderProperties): FastifyCustomizer {
    return new SecurityHeaders(properties);
  }
}

/** Refuses changes that another site's page asks for with a user's cookie or remembered password. */
@AutoConfiguration()
@ConditionalOnWebApplication()
@EnableConfigurationProperties(CsrfProperties)
export class CsrfAutoConfiguration {
  /** @internal */
  @Bean({ name: 'vernal.crossOriginGuard' })
  @Role('infrastructure')
  crossOriginGuard(properties: CsrfProperties): CrossOriginGuard {
    return new CrossOriginGuard(properties);
  }

  /** @internal */
  @Bean({ name: 'vernal.csrfFilter' })
  @Role('infrastructure')
  csrfFilter(guard: CrossOriginGuard): FastifyCustomizer {
    return new CsrfFilter(guard);
  }
}
