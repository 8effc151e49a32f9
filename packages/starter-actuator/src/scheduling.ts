import { AutoConfiguration, ConditionalOnClass } from '@vernal/boot';
import { Autowired, Bean, Environment } from '@vernal/core';
import { ScheduledTaskHolder } from '@vernal/starter-scheduling';
import { EndpointAutoConfiguration } from './autoconfigure/endpoints.js';
import { ConditionalOnAvailableEndpoint } from './endpoints/exposure.js';
import { ScheduledTasksEndpoint } from './endpoints/scheduled-tasks.js';

/** Serves `scheduledtasks` from the scheduler. */
@AutoConfiguration({ before: [EndpointAutoConfiguration] })
@ConditionalOnClass('@vernal/starter-scheduling')
@ConditionalOnAvailableEndpoint('scheduledtasks')
export class ScheduledTasksEndpointAutoConfiguration {
  @Bean()
  scheduledTasksEndpoint(
    @Autowired([ScheduledTaskHolder]) holders: ScheduledTaskHolder[],
    environment: Environment,
  ): ScheduledTasksEndpoint {
    return new ScheduledTasksEndpoint(holders, environment);
  }
}
