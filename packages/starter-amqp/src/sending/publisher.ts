import { messageOf, unavailable } from '../connection/errors.js';
import type { Link } from '../connection/link.js';
import type { Session } from '../connection/session.js';
import { until } from '../connection/waiting.js';
import type { OutgoingMessage } from '../messages/message.js';
import { ConfirmingChannel } from './confirming-channel.js';
import { MessageSender } from './message-sender.js';
import { unconfirmed } from './send-errors.js';

const MOST_PENDING_BYTES = 128 * 1024 ** 2;
/** Roughly what a waiting message costs besides its body. */
const OVERHEAD = 2048;
const MOST_IDLE_CHANNELS = 32;

interface Slot {
  readonly session: Session;
  readonly opening: Promise<ConfirmingChannel>;
  channel?: ConfirmingChannel;
}

/** Sends messages in the order of the calls, and waits for the broker's confirms. */
export class Publisher extends MessageSender {
  /** By exchange, because a message for one that is missing closes the channel, and fails all others on it. */
  readonly #slots = new Map<string, Slot>();
  #pendingBytes = 0;

  constructor(
    private readonly link: Link,
    private readonly timeout: number,
  ) {
    super();
  }

  async send(message: OutgoingMessage): Promise<void> {
    const size = message.content.length + OVERHEAD;
    if (this.#pendingBytes > 0 && this.#pendingBytes + size > MOST_PENDING_BYTES) {
      throw unavailable('128MB of messages are waiting for it already');
    }
    const deadline = new AbortController();
    const timer = setTimeout(() => deadline.abort(), this.timeout);
    this.#pendingBytes += size;
    let confirm: Promise<void> | undefined;
    try {
      confirm = (await this.#channelFor(message.exchange, deadline.signal)).publish(message);
      await until(deadline.signal, confirm);
    } catch (error) {
      if (!deadline.signal.aborted || error !== deadline.signal.reason) throw error;
      const reason = this.link.session ? '' : ` (${this.link.failure.summary.slice(0, -1)})`;
      throw unconfirmed(message, `no confirm came within ${this.timeout} ms${reason}`);
    } finally {
      clearTimeout(timer);
      // A message that has timed out may still fill the socket's buffer.
      void Promise.allSettled([confirm]).then(() => (this.#pendingBytes -= size));
    }
  }

  async #channelFor(exchange: string, deadline: AbortSignal): Promise<ConfirmingChannel> {
    const { opening } = this.#slotFor(exchange, await this.link.acquire(deadline));
    return until(deadline, opening).catch((error: unknown) => {
      throw unavailable(deadline.aborted ? `it did not answer within ${this.timeout} ms` : messageOf(error));
    });
  }

  #slotFor(exchange: string, session: Session): Slot {
    const known = this.#slots.get(exchange);
    if (known?.session === session && !known.channel?.isClosed) return known;
    if (this.#slots.size >= MOST_IDLE_CHANNELS) this.#closeIdleChannels();
    const open = async (): Promise<ConfirmingChannel> => {
      try {
        const channel = await session.openConfirmChannel();
        return (slot.channel = new ConfirmingChannel(session, channel));
      } catch (error) {
        if (this.#slots.get(exchange) === slot) this.#slots.delete(exchange);
        throw error;
      }
    };
    const slot: Slot = { session, opening: open() };
    this.#slots.set(exchange, slot);
    return slot;
  }

  #closeIdleChannels(): void {
    for (const [exchange, { channel }] of this.#slots) {
      if (!channel?.isIdle) continue;
      this.#slots.delete(exchange);
      void channel.close();
    }
  }
}
