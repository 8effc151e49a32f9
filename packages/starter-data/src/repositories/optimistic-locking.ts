import { VernalError } from '@vernal/core';
import type { Entity } from './entity.js';
import type { Key } from './key.js';

/** The row was changed or deleted after it had been read, so nothing was written. Over HTTP it is answered with 409. */
export class OptimisticLockingFailureError extends VernalError {
  readonly statusCode = 409;

  /** @internal */
  constructor({ table, owner, key: parts, hasCompositeKey }: Entity, key: Key, version: unknown) {
    super(`The row was changed or deleted after version ${String(version)} of it was read.`, {
      code: 'VERNAL_OPTIMISTIC_LOCKING_FAILURE',
      details: { Table: table },
      facts: { repository: owner, version },
      fix: 'read it again and repeat the change, or tell the user of the conflict.',
    });
    const id = hasCompositeKey ? Object.fromEntries(parts.map(({ name }, index) => [name, key[index]])) : key[0];
    // Not enumerable, so that it stays out of logs.
    Object.defineProperty(this, 'id', { value: id });
  }
}
