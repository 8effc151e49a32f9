import { participantFailed, participantUnfinished, transactionTimedOut } from './errors.js';
import { FollowedTransaction } from './followed-transaction.js';
import type { Scope } from './scope.js';
import type { Transaction } from './transaction.js';

/** A transaction as the methods inside it see it: who has joined, whether it may commit, and what follows it. */
export class UnitOfWork<T extends Transaction = Transaction> extends FollowedTransaction {
  readonly transaction: T;
  /** A NESTED call shares its parent's snapshot, and so its start. */
  readonly start: number;
  /** Set by the method that began the transaction, which therefore expects the rollback. */
  isRollbackRequested = false;
  /** For a NESTED call, the unit whose commit decides whether this one's work is saved. */
  readonly #parent: UnitOfWork | undefined;
  readonly #deadline: number | undefined;
  #timeout: AbortController | undefined;
  #signal: AbortSignal | undefined;
  #objection: Error | undefined;
  #unfinishedWriters: Set<Scope> | undefined;

  constructor(transaction: T, parent?: UnitOfWork) {
    super();
    const { timeout } = transaction.definition;
    this.transaction = transaction;
    this.start = parent?.start ?? performance.now();
    this.#parent = parent;
    this.#deadline = timeout && performance.now() + timeout;
    transaction.veto = () => this.#veto();
  }

  get name(): string {
    return this.transaction.name;
  }

  /** Aborted at this unit's timeout, or at that of the unit around it. */
  get signal(): AbortSignal {
    const own = (this.#timeout ??= new AbortController()).signal;
    return (this.#signal ??= this.#parent ? AbortSignal.any([own, this.#parent.signal]) : own);
  }

  get isActive(): boolean {
    return this.transaction.state === 'active';
  }

  get isRollbackOnly(): boolean {
    return this.isRollbackRequested || this.#objection !== undefined;
  }

  /** In milliseconds. */
  get timeLeft(): number {
    return this.#deadline === undefined ? Infinity : Math.max(0, Math.ceil(this.#deadline - performance.now()));
  }

  /** A timer cannot fire while SQLite runs a statement, so the clock is read as well. */
  get isOverdue(): boolean {
    return this.timeLeft === 0;
  }

  signalTimeout(reason: Error): void {
    (this.#timeout ??= new AbortController()).abort(reason);
  }

  rollsBackOn(thrown: unknown): boolean {
    return this.transaction.definition.rollsBackOn(thrown);
  }

  /** A method that had joined failed, or asked for a rollback, so the transaction can no longer commit. */
  forbidCommit(participant: string, cause?: unknown): void {
    this.#objection ??= participantFailed(this.name, participant, cause);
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

  override async beforeCommit(): Promise<void> {
    if (!this.#parent && !this.isRollbackOnly) await super.beforeCommit();
  }

  async afterCompletion(): Promise<void> {
    const { state } = this.transaction;
    if (!this.#parent || state !== 'committed') return this.announce(state);
    for (const synchronization of this.synchronizations ?? [])
      (this.#parent.synchronizations ??= []).push(synchronization);
  }

  #veto(): Error | undefined {
    const { definition } = this.transaction;
    if (this.#objection) return this.#objection;
    for (const writer of this.#unfinishedWriters ?? []) return participantUnfinished(definition.name, writer.name);
    return this.isOverdue ? transactionTimedOut(definition) : undefined;
  }
}
