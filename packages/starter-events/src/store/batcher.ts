/** The most that one statement carries. */
const MOST_ITEMS = 250;
const MOST_BYTES = 512 * 1024;

interface Batch<Item> {
  readonly items: Item[];
  bytes: number;
  readonly sent: Promise<void>;
  readonly send: () => void;
}

/** Lets items that come while a statement is under way share the next. One that comes alone is sent at once. */
export class Batcher<Item> {
  #open: Batch<Item> | undefined;
  #underWay = 0;

  constructor(private readonly write: (items: readonly Item[]) => Promise<unknown>) {}

  add(item: Item, bytes = 0): Promise<void> {
    const batch = (this.#open ??= this.#newBatch());
    batch.items.push(item);
    batch.bytes += bytes;
    if (this.#underWay === 0 || batch.items.length >= MOST_ITEMS || batch.bytes >= MOST_BYTES) batch.send();
    return batch.sent;
  }

  #newBatch(): Batch<Item> {
    const items: Item[] = [];
    let send!: () => void;
    const sent = new Promise<void>((resolve) => (send = () => resolve(this.#send(items))));
    return { items, bytes: 0, sent, send };
  }

  async #send(items: readonly Item[]): Promise<void> {
    this.#open = undefined;
    this.#underWay++;
    try {
      await this.write(items);
    } finally {
      if (--this.#underWay === 0) this.#sendOpen();
    }
  }

  #sendOpen(): void {
    this.#open?.send();
  }
}
