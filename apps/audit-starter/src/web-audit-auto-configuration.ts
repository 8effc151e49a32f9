import { AutoConfiguration, ConditionalOnBean, ConditionalOnClass, ConditionalOnWebApplication } from '@vernal/boot';
import { Bean } from '@vernal/core';
import { AuditAutoConfiguration } from './audit-auto-configuration.js';
import { AuditInterceptor } from './audit-interceptor.js';
import { AuditProperties } from './audit-properties.js';
import { AuditTrail } from './audit-trail.js';

/** Records the requests that change something. */
@AutoConfiguration({ after: [AuditAutoConfiguration] })
@ConditionalOnClass('@vernal/starter-web')
@ConditionalOnWebApplication()
@ConditionalOnBean(AuditAutoConfiguration)
export class WebAuditAutoConfiguration {
  @Bean()
  auditInterceptor(trail: AuditTrail, properties: AuditProperties): AuditInterceptor {
    return new AuditInterceptor(trail, properties.methods);
  }
}
