export {
  DurableEvent,
  type DurableEventClass,
  type DurableEventOptions,
  type DurableEventType,
  isDurableEventType,
} from './api/durable-event.js';
export {
  type DeliveryOptions,
  DeliveryPostponedError,
  DurableEventSubscriber,
  type EventDelivery,
} from './api/subscriber.js';
export { DurableEventListener, type DurableEventListenerOptions } from './api/listener.js';
export { DurableEventsAutoConfiguration } from './configuration/auto-configuration.js';
export { DurableEvents, type FailedEvent, type FailedEventFilter } from './store/durable-events.js';
export type { EventBacklog } from './store/backlog.js';
