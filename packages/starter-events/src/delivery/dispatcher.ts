import { setImmediate as nextTurn } from 'node:timers/promises';
import type { EventDraft } from '../api/event-sink.js';
import { passKeysOn } from '../store/key-order.js';
import type { Claim, Leases } from '../store/leases.js';
import type { EventTable } from '../store/table.js';
import type { Courier } from './courier.js';
import type { Listener } from './listeners.js';
import { Queue } from './queue.js';
import { waitAtMost } from './waiting.js';

/** The most claims whose listeners have begun and whose outcomes are not stored yet. */
const MOST_UNRECORDED = 5000;
const DEFAULT_CONCURRENCY = 4;

/** Times are in milliseconds. */
export interface DispatchSettings {
  /** Shared by the transactional listeners, since each may hold a connection. */
  readonly concurrency: number;
  readonly lease: number;
  readonly pollInterval: number;
}

/** Decides what to claim and what to start. One loop calls its `round`, so only one claim is ever under way. */
export class Dispatcher {
  readonly queues: readonly Queue[];
  /** Those that were served longest ago come first, so that a backlog cannot keep the shared places to itself. */
  readonly #turns: Set<Queue>;
  readonly #running = new Map<Listener, number>();
  readonly #deliveries = new Map<Claim, Promise<void>>();
  #transactions = 0;
  #suspect: Promise<void> | undefined;
  #isHolding = false;
  #isStopped = false;
  /** Whether to follow `new` notes even where there is enough to claim, as is done once for each poll. */
  #ordersAll = false;

  constructor(
    listeners: readonly Listener[],
    private readonly table: EventTable,
    private readonly leases: Leases,
    private readonly courier: Courier,
    private readonly settings: DispatchSettings,
    private readonly wake: () => void,
  ) {
    this.queues = listeners.flatMap((listener) =>
      listener.types.map((type) => new Queue(listener, type, settings.pollInterval, wake)),
    );
    this.#turns = new Set(this.queues);
  }

  /** Every row that this process holds a lease on. */
  get claims(): Claim[] {
    return [...this.#deliveries.keys(), ...this.queues.flatMap((queue) => queue.ready)];
  }

  onPublished({ type, key, delay }: EventDraft): void {
    for (const queue of this.queues) {
      if (queue.subscription.type !== type) continue;
      if (key !== undefined) queue.expect('new');
      if (key === undefined || delay > 0) queue.expect('waiting', delay);
    }
  }

  onPolled(): void {
    this.#ordersAll = true;
    this.wake();
  }

  async round(): Promise<void> {
    // SQLite answers at once, so without this a backlog would keep timers and requests from running.
    await nextTurn();
    const ordersAll = this.#ordersAll;
    this.#ordersAll = false;
    for (const queue of Array.from(this.#turns)) {
      if (this.#isStopped) return;
      await this.#order(queue, 'released');
      if (ordersAll || !queue.expects('waiting')) await this.#order(queue, 'new');
      if (queue.isPaused || this.#isStale(queue)) await this.#giveBack(queue);
      if (queue.isPaused) continue;
      if (!this.#suspect) await queue.follow('suspect', () => this.#runSuspect(queue));
      this.#startReady();
      const places = this.#placesFor(queue.listener);
      if (places <= 0 || queue.ready.length > 0 || !queue.expects('waiting')) continue;
      await queue.fill(this.leases, places);
      if (!queue.expects('waiting') && queue.expects('new')) this.wake();
      this.#startReady();
    }
  }

  /** Nothing more is started. */
  stop(): void {
    this.#isStopped = true;
  }

  /** For after the last round. Resolves once every listener has finished and its outcome is stored. */
  async drain(): Promise<void> {
    await Promise.allSettled([...this.queues.map((queue) => this.#giveBack(queue)), ...this.#deliveries.values()]);
  }

  #order(queue: Queue, note: 'new' | 'released'): Promise<void> {
    return queue.follow(note, async () => {
      const { hasPassed, hasMore } = await passKeysOn(this.table, queue.subscription, note);
      // The next event of a key may be of another of the listener's types.
      for (const other of hasPassed ? this.queues : []) {
        if (other.listener.name === queue.listener.name) other.expect('waiting');
      }
      return hasMore;
    });
  }

  /** The others wait for a suspect, and it for them, but only so long that a slow one cannot hold up the rest. */
  async #runSuspect(queue: Queue): Promise<boolean> {
    const patience = this.settings.lease / 6;
    this.#isHolding = true;
    try {
      await waitAtMost(Promise.all(this.#deliveries.values()), patience);
      for (const other of this.queues) await this.#giveBack(other);
      if (this.#isStopped) return false;
      const [claim] = (await this.leases.claim(queue.subscription, 'suspect', 1)).claims;
      if (!claim) return false;
      const delivered = this.#start(queue, claim).then(() => {
        this.#suspect = undefined;
        this.wake();
      });
      this.#suspect = delivered;
      await waitAtMost(delivered, patience);
      return true;
    } finally {
      this.#isHolding = false;
    }
  }

  #startReady(): void {
    if (this.#isHolding) return;
    for (const queue of Array.from(this.#turns)) {
      while (
        queue.ready.length > 0 &&
        this.#placesFor(queue.listener) > 0 &&
        !queue.isPaused &&
        !this.#isStale(queue)
      ) {
        void this.#start(queue, queue.take()!);
      }
    }
  }

  #start(queue: Queue, claim: Claim): Promise<void> {
    const { listener } = queue;
    const count = (change: number): void => {
      this.#running.set(listener, (this.#running.get(listener) ?? 0) + change);
      if (listener.transactional) this.#transactions += change;
    };
    count(1);
    this.#turns.delete(queue);
    this.#turns.add(queue);
    const onReturn = (): void => {
      count(-1);
      this.wake();
    };
    const delivered = this.courier.deliver(queue, claim, onReturn).finally(() => this.#deliveries.delete(claim));
    this.#deliveries.set(claim, delivered);
    return delivered;
  }

  #placesFor(listener: Listener): number {
    if (this.#isStopped) return 0;
    const own = (listener.concurrency ?? DEFAULT_CONCURRENCY) - (this.#running.get(listener) ?? 0);
    const shared = listener.transactional ? this.settings.concurrency - this.#transactions : Infinity;
    return Math.min(own, shared, MOST_UNRECORDED - this.#deliveries.size);
  }

  /** Rows that have waited so long are better off elsewhere. If this process was frozen, they may be elsewhere already. */
  #isStale(queue: Queue): boolean {
    return queue.ready.length > 0 && queue.age > this.settings.lease / 2;
  }

  async #giveBack(queue: Queue): Promise<void> {
    if (queue.ready.length === 0) return;
    await this.leases.giveBack(queue.takeAll());
    queue.expect('waiting');
  }
}
