import type { Logger } from '@vernal/core';
import { type Clock, steadyClock, wallClock } from '../time/clocks.js';
import { sleepUntil } from '../time/sleep.js';

const READ_INTERVAL = 60_000;
const WATCH_INTERVAL = 500;
/** Clocks that are kept in time differ by far less. */
const NOTABLE_SKEW = 2000;

/** The clock of the store of locks, as this process can tell it. All processes share it, however their own are set. */
export class StoreClock {
  /** Between readings it runs on the steady clock, so setting the machine's does not move it. */
  readonly now: Clock = () => Math.floor(steadyClock() + this.#offset);
  /** Resolves once the store has told its time, or the scheduler has stopped. */
  whenKnown: Promise<void> | undefined;
  #offset = wallClock() - steadyClock();
  #readAt = -Infinity;
  /** How far the machine's clock was ahead at the last reading, and at the last warning. */
  #skew = 0;
  #reportedSkew = 0;

  /** @param readStore Gives `undefined` while the store is away. */
  constructor(
    private readonly readStore: () => Promise<number | undefined>,
    private readonly logger: Logger,
  ) {}

  get isKnown(): boolean {
    return this.#readAt > -Infinity;
  }

  /** Tries to read the store's clock, and keeps in step with it until the signal aborts. */
  async start(stop: AbortSignal): Promise<void> {
    await this.#read();
    this.whenKnown = this.#readUntil(() => this.isKnown, stop);
    void this.whenKnown.then(() => this.#readUntil(() => false, stop));
  }

  async #readUntil(isDone: () => boolean, stop: AbortSignal): Promise<void> {
    while (!isDone() && (await sleepUntil(steadyClock() + WATCH_INTERVAL, steadyClock, stop, { ref: !this.isKnown }))) {
      // A jump of the machine's clock may mean that it slept, and the steady clock with it.
      const hasJumped = Math.abs(wallClock() - this.now() - this.#skew) > NOTABLE_SKEW;
      if (hasJumped || steadyClock() - this.#readAt >= READ_INTERVAL) await this.#read();
    }
  }

  async #read(): Promise<void> {
    const askedAt = steadyClock();
    const time = await this.readStore();
    if (time === undefined) return;
    this.#readAt = steadyClock();
    // The store read its clock between the question and the answer. A slow answer must not spoil a good estimate.
    const [least, most] = [time - this.#readAt, time + 1 - askedAt];
    if (this.#offset < least || this.#offset > most) this.#offset = least;

    this.#skew = wallClock() - this.now();
    if (Math.abs(this.#skew - this.#reportedSkew) <= NOTABLE_SKEW + (most - least)) return;
    this.#reportedSkew = this.#skew;
    const seconds = Math.round(Math.abs(this.#skew) / 1000);
    if (Math.abs(this.#skew) <= NOTABLE_SKEW) {
      this.logger.info('The clock of this process agrees with that of the store of job locks again.');
    } else {
      this.logger.warn(
        `The clock of this process is ${seconds} s ${this.#skew > 0 ? 'ahead of' : 'behind'} that of the store of job locks. ` +
          "Locked jobs follow the store's clock. Correct the one that is wrong.",
        { skew: this.#skew },
      );
    }
  }
}
