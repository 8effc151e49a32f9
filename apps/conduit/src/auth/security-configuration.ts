import { randomBytes } from 'node:crypto';
import { ConditionalOnProperty } from '@vernal/boot';
import { Bean, Configuration } from '@vernal/core';
import { AuthorizationRules, JwtEncoder, permitAll } from '@vernal/starter-security';
import { AuthProperties } from './auth-properties.js';
import { SigningKeyMapper } from './signing-key-mapper.js';

/** Every route is closed, unless it has `@PermitAll()` or a rule here opens it. */
@Configuration()
export class SecurityConfiguration {
  /** Nothing else uses the key, so the tokens name no issuer or audience. */
  @Bean(JwtEncoder)
  async jwtEncoder({ secret, tokenLifetime }: AuthProperties, keys: SigningKeyMapper): Promise<JwtEncoder> {
    const key = secret ?? (await storedSecret(keys));
    return new JwtEncoder({ key, issuer: undefined, audiences: undefined, timeToLive: tokenLifetime });
  }

  @Bean()
  @ConditionalOnProperty({ name: ['springdoc.api-docs.enabled', 'springdoc.swagger-ui.enabled'], havingValue: 'true' })
  documentationRules(): AuthorizationRules {
    return new AuthorizationRules([
      { path: ['/v3/api-docs', '/swagger-ui.html', '/swagger-ui/**'], access: permitAll },
    ]);
  }

  /** Anyone can sign up, so asking for a token would protect nothing. Only what is exposed is served. */
  @Bean()
  actuatorRules(): AuthorizationRules {
    return new AuthorizationRules([{ path: '/actuator/**', access: permitAll }]);
  }
}

/** In the database, the secret outlives a restart and is the same for every process. */
async function storedSecret(keys: SigningKeyMapper): Promise<string> {
  await keys.insertIfAbsent(randomBytes(32).toString('base64url'));
  return (await keys.get()).secret;
}
