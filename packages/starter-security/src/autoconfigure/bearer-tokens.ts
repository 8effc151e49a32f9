import {
  AnyNestedCondition,
  AutoConfiguration,
  ConditionalOnBean,
  ConditionalOnMissingBean,
  ConditionalOnWebApplication,
  EnableConfigurationProperties,
} from '@vernal/boot';
import { Autowired, Bean, Conditional } from '@vernal/core';
import { AuthenticationProvider } from '../authentication/authentication-provider.js';
import { BearerTokenProvider } from '../bearer/bearer-token-provider.js';
import { JwtAuthenticationConverter } from '../bearer/claims.js';
import { OpaqueTokenIntrospector } from '../bearer/introspector.js';
import { JwtDecoder } from '../bearer/jwt-decoder.js';
import { ResourceServerProperties } from '../bearer/resource-server-properties.js';
import { ResourceServerAutoConfiguration } from './resource-server.js';

class OnTokenVerifierCondition extends AnyNestedCondition {
  @ConditionalOnBean(JwtDecoder)
  decoder(): void {}

  @ConditionalOnBean(OpaqueTokenIntrospector)
  introspector(): void {}
}

/** Accepts bearer tokens once a bean can verify them. A bean named `bearerTokenProvider` replaces it. */
@AutoConfiguration({ after: [ResourceServerAutoConfiguration, '@vernal/starter-security#JwtEncoderAutoConfiguration'] })
@ConditionalOnWebApplication()
@Conditional(OnTokenVerifierCondition)
@EnableConfigurationProperties(ResourceServerProperties)
export class BearerTokenAutoConfiguration {
  /** @internal */
  @Bean()
  @ConditionalOnMissingBean({ name: 'bearerTokenProvider' })
  bearerTokenProvider(
    { jwt }: ResourceServerProperties,
    @Autowired({ type: [JwtDecoder], required: false }) decoders: JwtDecoder[] | undefined,
    @Autowired({ type: JwtAuthenticationConverter, required: false }) converter: JwtAuthenticationConverter | undefined,
    @Autowired({ type: OpaqueTokenIntrospector, required: false }) introspector: OpaqueTokenIntrospector | undefined,
  ): AuthenticationProvider {
    return new BearerTokenProvider(decoders ?? [], jwt, converter, introspector);
  }
}
