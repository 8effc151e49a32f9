import { randomUUID } from 'node:crypto';
import { ANY_METHOD, type Entry, type EntryStore, isOfLineage, type Result } from '../stores/entry-store.js';
import { all, type Steps, wait } from '../support/steps.js';
import type { CacheKey } from '../values/cache-key.js';
import type { Snapshot } from '../values/snapshot.js';
import { ChangeLog, type Moment, now } from './change-log.js';

/** Only a process that dies leaves a claim behind. A load that takes longer than this is not stored. */
const CLAIM_TTL = 3_600_000;

/** The method that asks. */
export interface Reader {
  readonly owner: string;
  readonly acceptsPuts: boolean;
}

/** What an eviction needs to know of a key. */
export type EvictedKey = Pick<CacheKey, 'spellings' | 'variant' | 'family'>;

/** An entry as it was found or claimed. */
interface Slot {
  readonly name: string;
  readonly entry: Entry;
  /** Whether the claim was made just now, and so is to be removed if nothing comes of it. */
  readonly isNewClaim: boolean;
  /** For a variant, the slot of the key itself. */
  readonly parent?: Slot | undefined;
}

/** The right to store what is loaded after a miss. A change of the key makes it void. */
export interface Reservation {
  readonly key: CacheKey;
  readonly owner: string;
  readonly slot: Slot;
  readonly madeAt: Moment;
}

/**
 * The entries of one cache, and the rules that keep an outdated value out of them.
 *
 * A miss leaves a claim with a random stamp under the key, and the value may only take the place of that claim. A put or
 * an eviction, from any process, removes it.
 *
 * The first method to load a key keeps its result under the key itself. Each other method, and each variant, has an
 * entry beside it that carries the key's stamp and counts only while that is there. So one eviction reaches them all.
 */
export class Entries {
  readonly #log = new ChangeLog();
  /** Concurrent misses make one claim. */
  readonly #claiming = new Map<string, Promise<Slot>>();

  constructor(
    private readonly store: EntryStore,
    private readonly cache: string,
  ) {}

  /** What is under the key itself, whichever method gave it. */
  *peek(key: CacheKey): Steps<Result | undefined> {
    const entries = yield* all(key.texts.map((text) => wait(this.store.get(this.cache, text))));
    return entries.find((entry) => entry?.result)?.result;
  }

  *find(key: CacheKey, { owner, acceptsPuts }: Reader): Steps<Result | Reservation> {
    const answers = ({ result }: Entry): boolean =>
      result?.owner === owner || (acceptsPuts && result?.owner === ANY_METHOD);
    const parent = key.variant === undefined ? undefined : yield* this.#open(key.text, '');
    const slot = yield* this.#open(key.id, parent?.entry.stamp ?? '', answers);
    if (answers(slot.entry)) return slot.entry.result!;
    const beside = slot.entry.result && (yield* wait(this.store.get(this.cache, `${slot.name}|${owner}`)));
    if (beside?.result && beside.stamp === slot.entry.stamp) return beside.result;
    return { key, owner, slot: { ...slot, parent }, madeAt: now() };
  }

  *fill({ key, owner, slot, madeAt }: Reservation, snapshot: Snapshot, ttl: number): Steps {
    const { store, cache } = this;
    const entry = { stamp: slot.entry.stamp, result: { ...snapshot, owner } };
    if (yield* this.#replaceClaim(slot, entry, ttl)) {
      // A store that replaces a claim in two steps may have taken an eviction between them.
      if (this.hasChangedHere(key, madeAt)) yield* wait(store.evict(cache, slot.name));
      return;
    }
    const present = yield* wait(store.get(cache, slot.name));
    if (present?.stamp === entry.stamp && present.result?.owner !== owner)
      yield* wait(store.put(cache, `${slot.name}|${owner}`, entry, ttl));
  }

  /** Nothing is to be stored after all. */
  *release({ slot }: Reservation): Steps {
    const claims = [slot, slot.parent].filter((each): each is Slot => each?.isNewClaim === true);
    yield* all(
      claims.map(({ name, entry }) => wait(this.store.replaceClaim(this.cache, name, entry.stamp, undefined, 0))),
    );
  }

  hasChangedHere(key: CacheKey, since: Moment): boolean {
    return this.#log.hasChanged(key.family, since);
  }

  *hasChanged(key: CacheKey, since: Moment): Steps<boolean> {
    if (this.hasChangedHere(key, since)) return true;
    return yield* wait(this.store.hasChangedElsewhere(this.cache, key.family, since.time));
  }

  /**
   * @param readAt When the value was known to be current. If the key has changed since, nobody can tell which of the two
   * is the newer, so it is evicted.
   */
  *put(key: CacheKey, snapshot: Snapshot, ttl: number, readAt: Moment | undefined): Steps {
    if (readAt && this.hasChangedHere(key, readAt)) return yield* this.evict(key);
    const { store, cache } = this;
    const { texts, family, variant } = key;
    this.#log.record(family);
    // The claims come first: any change that the question misses will remove them.
    const slots = yield* all(texts.map((text) => this.#takeOver(text, variant)));
    if (readAt && (yield* wait(store.hasChangedElsewhere(cache, family, readAt.time)))) return yield* this.evict(key);
    yield* wait(store.announceChange(cache, family));
    this.#log.record(family);
    const result = { ...snapshot, owner: ANY_METHOD };
    const stored = yield* all(slots.map((slot) => this.#replaceClaim(slot, { stamp: slot.entry.stamp, result }, ttl)));
    const outdated = key.spellings.filter((text) => !stored[texts.indexOf(text)]);
    yield* this.#remove(outdated, variant);
  }

  *evict({ spellings, variant, family }: EvictedKey): Steps {
    yield* this.#announced(family, this.#remove(spellings, variant));
  }

  *clear(): Steps {
    yield* this.#announced(undefined, this.#removeAll());
  }

  /** The announcement comes first, so that whoever claims the key after the removal is sure to see it. */
  *#announced(family: string | undefined, removal: Steps): Steps {
    this.#log.record(family);
    try {
      yield* wait(this.store.announceChange(this.cache, family));
    } finally {
      this.#log.record(family);
      // A full Redis refuses the announcement, and still deletes.
      yield* removal;
    }
  }

  *#remove(texts: readonly string[], variant: string | undefined): Steps {
    yield* all(texts.map((text) => wait(this.store.evict(this.cache, nameOf(text, variant)))));
  }

  *#removeAll(): Steps {
    yield* wait(this.store.clear(this.cache));
  }

  /** The entry under a name, or else a claim. An entry with no stamp will do only if it is the answer. */
  *#open(name: string, lineage: string, answers?: (entry: Entry) => boolean): Steps<Slot> {
    const entry = yield* wait(this.store.get(this.cache, name));
    const isUsable = entry && (isOfLineage(entry, lineage) || (lineage === '' && answers?.(entry)));
    return isUsable ? { name, entry, isNewClaim: false } : yield* this.#claim(name, lineage);
  }

  *#claim(name: string, lineage: string): Steps<Slot> {
    const underWay = this.#claiming.get(lineage + name);
    if (underWay) return yield* wait(underWay);
    const id = randomUUID();
    const toSlot = (entry: Entry): Slot => ({ name, entry, isNewClaim: entry.stamp === lineage + id });
    const claimed = this.store.claim(this.cache, name, lineage, id, CLAIM_TTL);
    if (!(claimed instanceof Promise)) return toSlot(claimed);
    const slot = claimed.then(toSlot).finally(() => this.#claiming.delete(lineage + name));
    this.#claiming.set(lineage + name, slot);
    return yield* wait(slot);
  }

  /** Replaces whatever is there with a new claim. */
  *#takeOver(text: string, variant: string | undefined): Steps<Slot> {
    const parent = variant === undefined ? undefined : yield* this.#open(text, '');
    const [name, entry] = [nameOf(text, variant), { stamp: (parent?.entry.stamp ?? '') + randomUUID() }];
    yield* wait(this.store.put(this.cache, name, entry, CLAIM_TTL));
    return { name, entry, isNewClaim: true, parent };
  }

  *#replaceClaim({ name, entry: found, parent }: Slot, entry: Entry, ttl: number): Steps<boolean> {
    if (found.result || !(yield* wait(this.store.replaceClaim(this.cache, name, found.stamp, entry, ttl))))
      return false;
    // The key's own claim must last as long as the newest of its variants.
    if (parent) yield* this.#replaceClaim(parent, parent.entry, ttl);
    return true;
  }
}

function nameOf(text: string, variant: string | undefined): string {
  return variant === undefined ? text : `${text}|${variant}`;
}
