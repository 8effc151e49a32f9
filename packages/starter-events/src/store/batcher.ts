import { setImmediate } from 'node:timers';

/** The most that one statement carries. */
const MOST_ITEMS = 250;
const MOST_BYTES = 512 * 1024;

interface Batch<Item> {
  readonly items: Item[];
  bytes: number;
  readonly sent: Promise<void>;
  readonly send: () => void;
}

/** Lets items share a statement: those that come while one is under way, and with `gathers` those of one turn too. */
export class Batcher<Item> {
  #open: Batch<Item> | undefined;
  #underWay = 0;

  constructor(
    private readonly write: (items: readonly Item[]) => Promise<unknown>,
    private readonly options: { readonly gathers: boolean },
  ) {}

  add(item: Item, bytes = 0): Promise<void> {
    const batch = (this.#open ??= this.#newBatch());
    batch.items.push(item);
    batch.bytes += bytes;
    if (batch.items.length >= MOST_ITEMS || batch.bytes >= MOST_BYTES) batch.send();
    else if (batch.items.length === 1) this.#sendWhenFree();
    return batch.sent;
  }

  #newBatch(): Batch<Item> {
    const items: Item[] = [];
    let send!: () => void;
    const sent = new Promise<void>((resolve) => (send = () => resolve(this.#send(items))));
    return { items, bytes: 0, sent, send };
  }

  #sendWhenFree(): void {
    const send = (): void => (this.#underWay === 0 ? this.#open?.send() : undefined);
    if (this.options.gathers) setImmediate(send);
    else send();
  }

  async #send(items: readonly Item[]): Promise<void> {
    this.#open = undefined;
    this.#underWay++;
    try {
      await this.write(items);
    } finally {
      this.#underWay--;
      this.#sendWhenFree();
    }
  }
}
