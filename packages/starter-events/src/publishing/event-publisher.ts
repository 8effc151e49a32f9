import { randomUUID } from 'node:crypto';
import {
  type ApplicationContext,
  captureDurableContext,
  type TransactionSynchronizer,
  VernalError,
} from '@vernal/core';
import { type EventDraft, EventSink } from '../api/event-sink.js';
import { insertEvent } from '../store/routing.js';
import { type EventTable, FORMAT } from '../store/table.js';

/** Stores each event in its caller's transaction, or by itself. */
export class EventPublisher extends EventSink {
  /** Told of each event once it is committed. */
  onCommitted: (event: EventDraft) => void = () => {};

  constructor(
    context: ApplicationContext,
    private readonly table: EventTable,
    private readonly synchronizer: TransactionSynchronizer | undefined,
    private readonly maxSize: number,
  ) {
    super(context);
  }

  async store(draft: EventDraft): Promise<void> {
    const { type, key, payload, delay } = draft;
    const captured = JSON.stringify(captureDurableContext());
    this.#checkSize(type, [payload.json, payload.types ?? '', captured]);
    const insert = (): Promise<void> =>
      insertEvent(
        this.table,
        {
          format: FORMAT,
          event_id: randomUUID(),
          event_type: type,
          event_key: key ?? null,
          payload: payload.json,
          payload_types: payload.types,
          context: captured === '{}' ? null : captured,
        },
        delay,
      );

    const transaction = this.table.dataSource.currentTransaction;
    if (!transaction) {
      if (this.synchronizer?.isTransactionActive) {
        throw cannotJoin(
          type,
          'a transaction that it cannot be stored in',
          'use @Transactional() on the primary data source.',
        );
      }
      await insert();
      return this.onCommitted(draft);
    }
    if (transaction.isReadOnly) throw cannotJoin(type, 'a read-only transaction', 'remove readOnly from it.');
    transaction.afterCommit(() => this.onCommitted(draft));
    const inserted = insert();
    // Whether or not the caller waits for this, or catches its failure, its work is not saved without the event.
    transaction.beforeCommit(() => inserted);
    await inserted;
  }

  #checkSize(eventName: string, parts: readonly string[]): void {
    const { maxSize } = this;
    const size = parts.reduce((sum, part) => sum + Buffer.byteLength(part), 0);
    if (size <= maxSize) return;
    throw new VernalError(`The event ${eventName} takes ${size} bytes, and at most ${maxSize} are allowed.`, {
      code: 'VERNAL_EVENT_TOO_LARGE',
      facts: { eventName, size, maxSize },
      fix: 'store the data elsewhere and publish its id, or raise spring.events.max-size.',
    });
  }
}

function cannotJoin(eventName: string, transaction: string, fix: string): VernalError {
  return new VernalError(`The event ${eventName} was published in ${transaction}.`, {
    code: 'VERNAL_EVENT_TRANSACTION',
    facts: { eventName },
    fix,
  });
}
