import { AutoConfiguration, ConditionalOnBean, ConditionalOnClass, ConditionalOnMissingBean } from '@vernal/boot';
import { Bean, VernalError } from '@vernal/core';
import {
  ConditionalOnAvailableEndpoint,
  ConditionalOnEnabledHealthIndicator,
  Endpoint,
  type EndpointResponse,
  Health,
  HealthIndicator,
} from '@vernal/starter-actuator';
import { z } from 'zod';
import { DurableEventsAutoConfiguration } from './configuration/auto-configuration.js';
import { DeliveryService } from './delivery/delivery-service.js';
import { DurableEvents } from './store/durable-events.js';

const command = z.looseObject({ action: z.enum(['retry', 'discard', 'unsubscribe']) });
const STATUS_OF: Readonly<Record<string, number>> = { VERNAL_INVALID_EVENT_FILTER: 400, VERNAL_LISTENER_ACTIVE: 409 };

/** Shows no payload, key or context value, since those are users' data. */
class EventsEndpoint extends Endpoint {
  readonly id = 'events';
  override readonly selector = '*listener';

  constructor(private readonly events: DurableEvents) {
    super();
  }

  read(listener?: string): Promise<EndpointResponse> {
    return answer(async () => {
      const backlog = await this.events.backlog();
      const failed = await this.events.findFailed(listener ? { listener } : {});
      return {
        backlog: backlog.filter((entry) => !listener || entry.listener === listener),
        failed: failed.map(({ payload: _payload, key: _key, cursor: _cursor, context, ...shown }) => ({
          ...shown,
          requestId: context.requestId,
        })),
      };
    });
  }

  override write(body: unknown): Promise<EndpointResponse> | EndpointResponse {
    const { data } = command.safeParse(body);
    if (!data) return { status: 400, body: { detail: 'Give an action: retry, discard or unsubscribe.' } };
    const { action, ...filter } = data;
    return answer(async () => ({ count: await this.events[action](filter) }));
  }
}

async function answer(work: () => Promise<object>): Promise<EndpointResponse> {
  try {
    return { body: await work() };
  } catch (error) {
    if (!(error instanceof VernalError && error.code in STATUS_OF)) throw error;
    return { status: STATUS_OF[error.code]!, body: { detail: error.message } };
  }
}

/** Failed events do not count, since taking the process out of service would not help them. */
class EventsHealthIndicator extends HealthIndicator {
  constructor(private readonly delivery: DeliveryService) {
    super();
  }

  health(): Health {
    const { outage } = this.delivery;
    return outage ? Health.down(outage.error) : Health.up();
  }
}

/** Adds `events` to the health, and the endpoint `events` if it is exposed. */
@AutoConfiguration({ after: [DurableEventsAutoConfiguration] })
@ConditionalOnClass('@vernal/starter-actuator')
@ConditionalOnBean(DurableEvents)
export class DurableEventsActuatorAutoConfiguration {
  /** @internal */
  @Bean()
  @ConditionalOnAvailableEndpoint('events')
  eventsEndpoint(events: DurableEvents): Endpoint {
    return new EventsEndpoint(events);
  }

  /** @internal */
  @Bean()
  @ConditionalOnEnabledHealthIndicator('events')
  @ConditionalOnMissingBean({ name: ['eventsHealthIndicator'] })
  eventsHealthIndicator(delivery: DeliveryService): HealthIndicator {
    return new EventsHealthIndicator(delivery);
  }
}
