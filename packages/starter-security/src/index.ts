export {
  AuthenticationProvider,
  credentialsOf,
  type SecurityScheme,
} from './authentication/authentication-provider.js';
export { Authentication, type AuthenticationOptions, CurrentAuthentication } from './authentication/authentication.js';
export { AccessDeniedError, AuthenticationError, AuthenticationServiceError } from './authentication/errors.js';

export {
  type Access,
  type AccessFunction,
  allOf,
  anyOf,
  authenticated,
  denyAll,
  hasAuthority,
  hasRole,
  permitAll,
  type Rule,
} from './authorization/access.js';
export { type AuthorizationRule, AuthorizationRules } from './authorization/authorization-rules.js';
export {
  AuthenticationPrincipal,
  EnableMethodSecurity,
  PermitAll,
  PostAuthorize,
  PreAuthorize,
} from './methods/annotations.js';
export { SecurityOrder } from './web/security-order.js';

export { JwtAuthenticationConverter } from './bearer/claims.js';
export { OpaqueTokenIntrospector } from './bearer/introspector.js';
export { type Claims, JwtDecoder } from './bearer/jwt-decoder.js';

export { BearerTokenAutoConfiguration } from './autoconfigure/bearer-tokens.js';
export { ResourceServerAutoConfiguration } from './autoconfigure/resource-server.js';
export { MethodSecurityAutoConfiguration, SecurityAutoConfiguration } from './autoconfigure/security.js';

export * from './login.js';
