export {
  AuthenticationProvider,
  credentialsOf,
  type SecurityScheme,
} from './authentication/authentication-provider.js';
export { Authentication, type AuthenticationOptions, CurrentAuthentication } from './authentication/authentication.js';
export { AccessDeniedError, AuthenticationError, AuthenticationServiceError } from './authentication/errors.js';
export { SecurityAutoConfiguration } from './autoconfigure/security.js';
export { type Claims, JwtDecoder } from './bearer/jwt-decoder.js';
export * from './login.js';
export { SecurityOrder } from './web/security-order.js';
