// The web auto-configuration is not exported here, because its file imports an optional peer.
export { AuditAutoConfiguration } from './audit-auto-configuration.js';
export { type AuditEvent, AuditTrail, LoggingAuditTrail } from './audit-trail.js';
