/** What a {@link VernalError} says beyond its first sentence. */
export interface VernalErrorOptions {
  /** Stable across releases, so programs can branch on it. */
  readonly code?: string;
  /** What the reader should do. */
  readonly fix?: string;
  /** Labelled lines between the summary and the fix. A list gives one line per item. */
  readonly details?: Readonly<Record<string, string | readonly string[] | undefined>>;
  /** Copied onto the error as fields, so that nobody has to parse the message. */
  readonly facts?: Readonly<Record<string, unknown>>;
  readonly cause?: unknown;
}

const LABEL_WIDTH = 9;

/** The base of every error that Vernal throws: a stable code, facts as fields, and a fix. */
export class VernalError extends Error {
  readonly code: string;
  declare readonly fix: string | undefined;

  constructor(summary: string, options: VernalErrorOptions = {}) {
    const lines = Object.entries({ ...options.details, Fix: options.fix }).flatMap(([label, texts]) =>
      [texts ?? []].flat().map((text) => `  ${`${label}: `.padEnd(LABEL_WIDTH)}${text}`),
    );
    super([summary, ...lines].join('\n'), 'cause' in options ? { cause: options.cause } : undefined);
    this.code = options.code ?? 'VERNAL_ERROR';
    // Not enumerable, or Node would print both a second time under an uncaught error.
    Object.defineProperties(this, {
      name: { value: new.target.name, writable: true, configurable: true },
      fix: { value: options.fix, writable: true, configurable: true },
    });
    Object.assign(this, options.facts);
  }
}

/** The message of whatever was thrown. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
