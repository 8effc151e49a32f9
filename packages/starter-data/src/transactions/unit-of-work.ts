import type { Awaitable } from '@vernal/core';
import { participantFailed, participantUnfinished, transactionEnded, transactionTimedOut } from './errors.js';
import type { Scope } from './scope.js';
import type { Transaction, TransactionState } from './transaction.js';

/** Code that follows a transaction. */
export interface Synchronization {
  /** Runs inside the transaction. A throw rolls it back. */
  beforeCommit?(): Awaitable<void>;
  /** Runs outside it, and must not throw. */
  afterCompletion?(outcome: TransactionState): Awaitable<void>;
}

/** A transaction as the methods inside it see it: who has joined, whether it may commit, and what follows it. */
export class UnitOfWork {
  readonly transaction: Transaction;
  /** By `performance.now()`. A NESTED call shares its parent's snapshot, and so its start. */
  readonly start: number;
  synchronizations: Synchronization[] | undefined;
  /** Set by the method that began the transaction, which therefore expects the rollback. */
  isRollbackRequested = false;
  /** For a NESTED call, the unit whose commit decides whether this one's work is saved. */
  readonly #parent: UnitOfWork | undefined;
  readonly #deadline: number | undefined;
  #objection: Error | undefined;
  #unfinishedWriters: Set<Scope> | undefined;

  constructor(transaction: Transaction, parent?: UnitOfWork) {
    const { timeout } = transaction.definition;
    this.transaction = transaction;
    this.start = parent?.start ?? performance.now();
    this.#parent = parent;
    this.#deadline = timeout && performance.now() + timeout;
    transaction.veto = () => this.#veto();
  }

  get isActive(): boolean {
    return this.transaction.state === 'active';
  }

  get isRollbackOnly(): boolean {
    return this.isRollbackRequested || this.#objection !== undefined;
  }

  /** A timer cannot fire while SQLite runs a statement, so the clock is read as well. */
  get isOverdue(): boolean {
    return this.#deadline !== undefined && performance.now() >= this.#deadline;
  }

  register(synchronization: Synchronization): void {
    if (!this.isActive) throw transactionEnded(this.transaction.definition.name);
    (this.synchronizations ??= []).push(synchronization);
  }

  /** A method that had joined failed, or asked for a rollback, so the transaction can no longer commit. */
  forbidCommit(participant: string, cause?: unknown): void {
    this.#objection ??= participantFailed(this.transaction.definition.name, participant, cause);
  }

  /** Remembers which joined methods have begun to write: committing before they finish would save half their work. */
  noteWrite(from: Scope): void {
    for (let scope: Scope | undefined = from; scope; scope = scope.outer) {
      const { unit, isParticipating } = scope;
      // A write inside a NESTED call counts for the methods around that call too.
      if (isParticipating && unit?.transaction.root === this.transaction.root)
        (unit.#unfinishedWriters ??= new Set()).add(scope);
    }
  }

  /** Returns whether the method wrote something that has been rolled back meanwhile. */
  leave(participant: Scope): boolean {
    participant.isParticipating = false;
    return this.#unfinishedWriters?.delete(participant) === true && this.transaction.state === 'rolled back';
  }

  async beforeCommit(): Promise<void> {
    if (this.#parent || this.isRollbackOnly) return;
    for (const synchronization of this.synchronizations ?? []) await synchronization.beforeCommit?.();
  }

  async afterCompletion(): Promise<void> {
    const { state } = this.transaction;
    for (const synchronization of this.synchronizations ?? []) {
      if (this.#parent && state === 'committed') (this.#parent.synchronizations ??= []).push(synchronization);
      else await synchronization.afterCompletion?.(state);
    }
  }

  #veto(): Error | undefined {
    const { definition } = this.transaction;
    if (this.#objection) return this.#objection;
    for (const writer of this.#unfinishedWriters ?? []) return participantUnfinished(definition.name, writer.name);
    return this.isOverdue ? transactionTimedOut(definition) : undefined;
  }
}
