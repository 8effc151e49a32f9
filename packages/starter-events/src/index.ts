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
