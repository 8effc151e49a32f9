import { type ContextRead, type ContextValue, type Logger, observeContextReads } from '@vernal/core';

/** The context values that an entry varies by, each with what it holds in this call. */
export type Variant = ReadonlyMap<ContextValue<unknown>, unknown>;

/** Notices when the result of one method depends on more than its key, and says once how to key it. */
export class ContextWatch {
  #hasWarned = false;

  /** @param ownScope The scope of the method's bean, if each caller may have an instance of its own. */
  constructor(
    private readonly method: string,
    private readonly ownScope: string | undefined,
    private readonly logger: Logger,
  ) {}

  /** Whether some call has had a result that held only for its caller. */
  get hasSeenPrivateResult(): boolean {
    return this.#hasWarned;
  }

  /** Calls `onPrivate` as soon as `work` reads something that differs from caller to caller and is not in the variant. */
  observe<R>(variant: Variant, onPrivate: () => void, work: () => R): R {
    return observeContextReads((read) => {
      if (isPartOf(variant, read)) return;
      onPrivate();
      if (read.kind === 'bean') this.#warn(`uses the bean "${read.beanName}" of the scope "${read.scope}"`, PASS_IT_ON);
      else {
        const { name } = read.value;
        this.#warn(
          `reads or sets the context value "${name}"`,
          `If the result depends on it, add it to the annotation's varyBy. If it is only logged, read it with peek().`,
        );
      }
    }, work);
  }

  /** Whether every result is private, because the bean itself belongs to the caller. */
  isBeanPrivate(): boolean {
    if (this.ownScope === undefined) return false;
    this.#warn(`belongs to a bean of the scope "${this.ownScope}"`, `Move it to a singleton. ${PASS_IT_ON}`);
    return true;
  }

  #warn(reason: string, fix: string): void {
    if (this.#hasWarned) return;
    this.#hasWarned = true;
    this.logger.warn(
      `The result of ${this.method} is not cached, because it ${reason}, and so may differ between callers. ${fix}`,
    );
  }
}

const PASS_IT_ON =
  'Pass what it needs as an argument, so that it is part of the key, or keep that in a context value and add it to varyBy.';

function isPartOf(variant: ReadonlyMap<object, unknown>, read: ContextRead): boolean {
  return read.kind === 'value' && variant.has(read.value) && Object.is(variant.get(read.value), read.current);
}
