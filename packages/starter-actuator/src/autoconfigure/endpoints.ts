import { AutoConfiguration, ConditionalOnMissingBean, EnableConfigurationProperties } from '@vernal/boot';
import { ApplicationContext, Bean, ContextCheck, Environment, Role } from '@vernal/core';
import { FastifyCustomizer } from '@vernal/starter-web';
import { BeansEndpoint } from '../endpoints/beans.js';
import { ConditionsEndpoint } from '../endpoints/conditions.js';
import { ConfigurationPropertiesEndpoint } from '../endpoints/configprops.js';
import { Endpoint } from '../endpoints/endpoint.js';
import { EnvironmentEndpoint } from '../endpoints/env.js';
import { ConditionalOnAvailableEndpoint } from '../endpoints/exposure.js';
import { InfoEndpoint } from '../endpoints/info.js';
import { MappingsEndpoint } from '../endpoints/mappings.js';
import { ScheduledTasksEndpoint } from '../endpoints/scheduled-tasks.js';
import { StartupEndpoint } from '../endpoints/startup.js';
import { UiEndpoint } from '../endpoints/ui.js';
import { ManagementProperties } from '../support/management-properties.js';
import { isShown } from '../support/show.js';
import { ManagementCheck } from './management-check.js';

/** Defines each endpoint that describes the application, if it is exposed. */
@AutoConfiguration()
@EnableConfigurationProperties(ManagementProperties)
export class EndpointAutoConfiguration {
  /** @internal */
  @Bean({ name: 'vernal.managementCheck' })
  @Role('infrastructure')
  managementCheck(context: ApplicationContext): ContextCheck {
    return new ManagementCheck(context);
  }

  /** @internal */
  @Bean()
  @ConditionalOnAvailableEndpoint('info')
  infoEndpoint(context: ApplicationContext, { info }: ManagementProperties): Endpoint {
    return new InfoEndpoint(context, info);
  }

  /** @internal */
  @Bean()
  @ConditionalOnAvailableEndpoint('beans')
  beansEndpoint(context: ApplicationContext): Endpoint {
    return new BeansEndpoint(context);
  }

  /** @internal */
  @Bean()
  @ConditionalOnAvailableEndpoint('conditions')
  conditionsEndpoint(context: ApplicationContext): Endpoint {
    return new ConditionsEndpoint(context);
  }

  /** @internal */
  @Bean()
  @ConditionalOnAvailableEndpoint('env')
  environmentEndpoint(context: ApplicationContext, { endpoint: { env } }: ManagementProperties): Endpoint {
    return new EnvironmentEndpoint(context.environment, () => isShown(env.showValues, env.roles, context));
  }

  /** @internal */
  @Bean()
  @ConditionalOnAvailableEndpoint('configprops')
  configurationPropertiesEndpoint(context: ApplicationContext, { endpoint }: ManagementProperties): Endpoint {
    const { showValues, roles } = endpoint.configprops;
    return new ConfigurationPropertiesEndpoint(context, () => isShown(showValues, roles, context));
  }

  /** @internal */
  @Bean({ provides: [FastifyCustomizer] })
  @ConditionalOnAvailableEndpoint('mappings')
  mappingsEndpoint(environment: Environment): Endpoint {
    return new MappingsEndpoint(environment);
  }

  /** Without the scheduling starter, the lists are empty. @internal */
  @Bean()
  @ConditionalOnAvailableEndpoint('scheduledtasks')
  @ConditionalOnMissingBean()
  noScheduledTasksEndpoint(environment: Environment): ScheduledTasksEndpoint {
    return new ScheduledTasksEndpoint([], environment);
  }

  /** @internal */
  @Bean()
  @ConditionalOnAvailableEndpoint('startup')
  startupEndpoint(context: ApplicationContext): Endpoint {
    return new StartupEndpoint(context);
  }

  /** @internal */
  @Bean()
  @ConditionalOnAvailableEndpoint('ui')
  uiEndpoint(context: ApplicationContext): Endpoint {
    return new UiEndpoint(context);
  }
}
