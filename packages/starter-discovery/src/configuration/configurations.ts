import {
  ConditionalOnMissingBean,
  ConditionalOnProperty,
  EnableConfigurationProperties,
  UnsupportedProperties,
} from '@vernal/boot';
import { ApplicationContext, Bean, Configuration, Import, Logger, Role } from '@vernal/core';
import { DiscoveryClient } from '../api/discovery-client.js';
import { ServiceRegistry } from '../api/service-registry.js';
import { ConsulAgent } from '../consul/consul-agent.js';
import { ConsulCheck } from '../consul/consul-check.js';
import { ConsulDiscoveryClient } from '../consul/consul-discovery-client.js';
import { ConsulProperties, UNSUPPORTED } from '../consul/consul-properties.js';
import { ConsulServiceRegistry } from '../consul/consul-service-registry.js';
import { AutoServiceRegistration, ServiceNameCheck } from '../registration/auto-service-registration.js';
import { AutoRegistrationProperties } from '../registration/registration-properties.js';
import { SimpleDiscoveryClient, SimpleDiscoveryProperties } from '../simple/simple-discovery-client.js';

@Configuration({ name: 'vernal.simpleDiscoveryConfiguration', proxyBeanMethods: false })
@Role('infrastructure')
@EnableConfigurationProperties(SimpleDiscoveryProperties)
export class SimpleDiscoveryConfiguration {
  // The type is declared in full, so that a check can tell that only the listed services will ever be found.
  @Bean()
  @ConditionalOnMissingBean(DiscoveryClient)
  simpleDiscoveryClient(properties: SimpleDiscoveryProperties): SimpleDiscoveryClient {
    return new SimpleDiscoveryClient(properties);
  }
}

@Configuration({ name: 'vernal.consulConfiguration', proxyBeanMethods: false })
@Role('infrastructure')
@EnableConfigurationProperties(ConsulProperties, SimpleDiscoveryProperties)
@UnsupportedProperties(...UNSUPPORTED)
@Import(ConsulCheck)
export class ConsulConfiguration {
  @Bean()
  @ConditionalOnMissingBean()
  consulDiscoveryClient(
    properties: ConsulProperties,
    listed: SimpleDiscoveryProperties,
    context: ApplicationContext,
    logger: Logger,
  ): DiscoveryClient {
    const agent = new ConsulAgent(properties, context);
    return new ConsulDiscoveryClient(
      agent,
      properties.discovery,
      new SimpleDiscoveryClient(listed),
      logger.named('Consul'),
    );
  }

  @Bean()
  @ConditionalOnMissingBean()
  @ConditionalOnProperty({ name: 'spring.cloud.consul.discovery.register', havingValue: 'true', matchIfMissing: true })
  consulServiceRegistry(properties: ConsulProperties, context: ApplicationContext, logger: Logger): ServiceRegistry {
    return new ConsulServiceRegistry(
      new ConsulAgent(properties, context),
      properties.discovery,
      logger.named('Consul'),
    );
  }
}

@Configuration({ name: 'vernal.autoRegistrationConfiguration', proxyBeanMethods: false })
@Role('infrastructure')
@EnableConfigurationProperties(AutoRegistrationProperties)
@Import(AutoServiceRegistration, ServiceNameCheck)
export class AutoRegistrationConfiguration {}
