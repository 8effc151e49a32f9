import { AutoConfiguration, ConditionalOnMissingBean, EnableConfigurationProperties } from '@vernal/boot';
import { Bean, ContextCheck, Environment, ResourceLoader, Role } from '@vernal/core';
import { createJwtEncoder, JwtEncoderProperties } from '../issuing/jwt-encoder-properties.js';
import { JwtEncoder } from '../issuing/jwt-encoder.js';
import { conditionalOn, PropertiesTrial, tryToBind } from './conditions.js';

function hasKey(environment: Environment): boolean {
  return ['secret', 'private-key-location'].some((key) => environment.containsProperty(`spring.security.jwt.${key}`));
}

/** Defines a `JwtEncoder`, once `spring.security.jwt` has a key. */
@AutoConfiguration()
@conditionalOn(hasKey, 'spring.security.jwt has a key', 'spring.security.jwt has no secret or private-key-location')
@ConditionalOnMissingBean(JwtEncoder)
@EnableConfigurationProperties(JwtEncoderProperties)
export class JwtEncoderAutoConfiguration {
  /** @internal */
  @Bean()
  jwtEncoder(properties: JwtEncoderProperties, resources: ResourceLoader): JwtEncoder {
    return createJwtEncoder(properties, resources);
  }

  /** @internal */
  @Bean({ name: 'vernal.jwtEncoderCheck' })
  @Role('infrastructure')
  jwtEncoderCheck(environment: Environment, resources: ResourceLoader): ContextCheck {
    const properties = tryToBind(JwtEncoderProperties, environment);
    return new PropertiesTrial(properties, (bound) => createJwtEncoder(bound, resources));
  }
}
