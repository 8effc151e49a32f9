import {
  AutoConfiguration,
  ConditionalOnMissingBean,
  ConditionalOnProperty,
  EnableConfigurationProperties,
} from '@vernal/boot';
import { Bean } from '@vernal/core';
import { __Type__Properties } from './properties.js';
import { Default__Type__Service, __Type__Service } from './service.js';

/** Applications find this through "spring.factories" in package.json. */
@AutoConfiguration()
@ConditionalOnProperty({ name: '__key__.enabled', havingValue: 'true', matchIfMissing: true })
@EnableConfigurationProperties(__Type__Properties)
export class __Type__AutoConfiguration {
  @Bean()
  @ConditionalOnMissingBean()
  __bean__Service(properties: __Type__Properties): __Type__Service {
    return new Default__Type__Service(properties.greeting);
  }
}
