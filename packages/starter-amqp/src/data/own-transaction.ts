import { type AdvisedMethod, AnnotatedMethodCheck, AnnotationMetadata, Component, Role } from '@vernal/core';
import { Transactional, type TransactionOptions } from '@vernal/starter-data';
import { RabbitListener } from '../listening/rabbit-listener.js';
import { invalidListener } from '../listening/read-listeners.js';

/** What a listener's own `@Transactional()` asks for, or else its class's. */
export function ownTransactionOf({ method, targetClass }: AdvisedMethod): TransactionOptions {
  const owner = AnnotationMetadata.introspect(targetClass);
  return method.findAnnotationAttributes(Transactional) ?? owner.findAnnotationAttributes(Transactional) ?? {};
}

/** Refuses a listener that drops duplicates, and whose writes would be committed apart from the record of the id. */
@Component('vernal.rabbitOwnTransactionCheck')
@Role('infrastructure')
export class OwnTransactionCheck extends AnnotatedMethodCheck {
  protected readonly annotations = [RabbitListener];

  protected checkMethod(found: AdvisedMethod): void {
    const { propagation = 'REQUIRED' } = ownTransactionOf(found);
    if (!['REQUIRES_NEW', 'NOT_SUPPORTED', 'NEVER'].includes(propagation)) return;
    if (!found.method.getAllAnnotationAttributes(RabbitListener).some(({ deduplicate }) => deduplicate)) return;
    throw invalidListener(
      found.method,
      `its propagation ${propagation} leaves the transaction that records the message's id, so its writes could be repeated`,
      'remove the propagation, since the listener already has a transaction of its own.',
    );
  }
}
