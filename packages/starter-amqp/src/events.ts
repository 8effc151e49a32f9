import { AutoConfiguration, ConditionalOnBean, ConditionalOnClass } from '@vernal/boot';
import { Import } from '@vernal/core';
import { RabbitAutoConfiguration } from './configuration/enable-rabbit.js';
import { EventRelay } from './externalized/event-relay.js';
import { RouteCheck } from './externalized/routes.js';
import { MessageSender } from './sending/message-sender.js';

/** Relays `@Externalized` events to RabbitMQ. */
@AutoConfiguration({ after: [RabbitAutoConfiguration] })
@ConditionalOnClass('@vernal/starter-events')
@ConditionalOnBean(MessageSender)
@Import(RouteCheck, EventRelay)
export class RabbitEventExternalizationAutoConfiguration {}
