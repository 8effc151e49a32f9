import { Queue } from '../topology/declarables.js';

/** RabbitMQ 4 otherwise drops a message that has been handed out 20 times, as by looking at it in its console. */
const NO_DELIVERY_LIMIT = { 'x-delivery-limit': 1_000_000 };

/** Holds the messages that have failed for good. */
export function deadLetterQueue(queue: string): Queue {
  return new Queue(`${queue}.dlq`, { arguments: NO_DELIVERY_LIMIT });
}

/** Holds the messages that a listener may have been handling when its process died. */
export function interruptedQueue(queue: string): Queue {
  return new Queue(`${queue}.interrupted`, { arguments: NO_DELIVERY_LIMIT });
}

/** Holds messages until their next attempt is due. */
export interface RetryQueue {
  readonly queue: Queue;
  /** No message in it is held for longer, so none can hold up those behind it for longer. */
  readonly longestWait: number;
}

/**
 * The lengths do not follow a listener's backoff, so that changing that leaves no queue unread. The longest is well
 * within the 30 minutes in which the broker expects an acknowledgement.
 */
export function retryQueues(queue: string): RetryQueue[] {
  return Object.entries({ '5s': 5000, '1m': 60_000, '10m': 600_000 }).map(([length, longestWait]) => ({
    queue: new Queue(`${queue}.retry.${length}`, { arguments: NO_DELIVERY_LIMIT }),
    longestWait,
  }));
}

/** The queue to wait in for `delay`. A delay that is longer than any goes round the last. */
export function retryQueueFor(queue: string, delay: number): Queue {
  const all = retryQueues(queue);
  return (all.find(({ longestWait }) => delay <= longestWait) ?? all.at(-1)!).queue;
}

/** The queues that a listener keeps beside the one that it reads. */
export function ownQueues(queue: string): Queue[] {
  return [deadLetterQueue(queue), interruptedQueue(queue), ...retryQueues(queue).map((retry) => retry.queue)];
}
