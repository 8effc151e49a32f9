import {
  AutoConfiguration,
  ConditionalOnMissingBean,
  ConditionalOnProperty,
  EnableConfigurationProperties,
} from '@vernal/boot';
import { Bean, Logger } from '@vernal/core';
import { AuditProperties } from './audit-properties.js';
import { AuditTrail, LoggingAuditTrail } from './audit-trail.js';

/** Gives the application an `AuditTrail`, unless it has one. */
@AutoConfiguration()
@ConditionalOnProperty({ name: 'audit.enabled', havingValue: 'true', matchIfMissing: true })
@EnableConfigurationProperties(AuditProperties)
export class AuditAutoConfiguration {
  @Bean()
  @ConditionalOnMissingBean()
  auditTrail(logger: Logger): AuditTrail {
    return new LoggingAuditTrail(logger.named('audit'));
  }
}
