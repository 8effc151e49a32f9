export { EnableRabbit, RabbitAutoConfiguration } from './configuration/enable-rabbit.js';

export { Externalized } from './externalized/externalized.js';

export { type DeadLetter, DeadLetters } from './listening/dead-letters.js';
export { type RabbitDelivery, RabbitListener, type RabbitListenerOptions } from './listening/rabbit-listener.js';

export { RabbitTemplate, type SendOptions } from './sending/rabbit-template.js';
export { type SentMessage, SentMessages } from './sending/sent-messages.js';

export {
  Binding,
  type DeclarableOptions,
  DirectExchange,
  Exchange,
  FanoutExchange,
  HeadersExchange,
  Queue,
  type QueueOptions,
  TopicExchange,
} from './topology/declarables.js';
