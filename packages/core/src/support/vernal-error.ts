/** Labelled lines between an error's summary and its fix. A list gives one line for each item. */
type Details = Readonly<Record<string, string | readonly string[] | undefined>>;

/** What a {@link VernalError} says beyond its summary. */
export interface VernalErrorOptions {
  /** Stable across releases, so programs can branch on it. */
  readonly code?: string;
  /** What the reader should do. */
  readonly fix?: string;
  readonly details?: Details;
  /** Values for programs to read. Each also becomes a field of the error. */
  readonly facts?: Readonly<Record<string, unknown>>;
  readonly cause?: unknown;
}

const LABEL_WIDTH = 9;

/** The base of every error that Vernal throws. Its parts are fields, and `message` is only rendered from them. */
export class VernalError extends Error {
  readonly code: string;
  /** What went wrong, in a sentence. */
  declare readonly summary: string;
  /** The lines under each label, such as `{ At: ['src/billing.ts:7'] }`. */
  declare readonly details: Readonly<Record<string, readonly string[]>>;
  declare readonly facts: Readonly<Record<string, unknown>>;
  declare readonly fix: string | undefined;

  constructor(summary: string, options: VernalErrorOptions = {}) {
    const { code = 'VERNAL_ERROR', facts = {}, fix } = options;
    const details = toLines(options.details);
    super(renderMessage(summary, details, fix), 'cause' in options ? { cause: options.cause } : undefined);
    this.code = code;
    Object.assign(this, facts);
    defineHidden(this, { name: new.target.name, summary, details, facts, fix });
  }

  /**
   * Changes parts of the error itself, which keeps its class, code and facts, and renders its message again.
   * The lines of a label that it already has are replaced.
   */
  amend(parts: { readonly summary?: string; readonly details?: Details; readonly fix?: string | undefined }): this {
    const { summary = this.summary, fix = this.fix } = parts;
    const { message, stack } = this;
    defineHidden(this, { summary, details: toLines({ ...this.details, ...parts.details }), fix });
    this.message = this.render();
    this.stack = stack?.replace(message, () => this.message);
    return this;
  }

  /** @internal */
  protected render(): string {
    return renderMessage(this.summary, this.details, this.fix);
  }
}

/** The message of whatever was thrown. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

export function renderMessage(summary: string, details: VernalError['details'], fix?: string): string {
  const lines = Object.entries(fix === undefined ? details : { ...details, Fix: [fix] }).flatMap(([label, texts]) =>
    texts.map((text) => `  ${`${label}: `.padEnd(LABEL_WIDTH)}${text}`),
  );
  return [summary, ...lines].join('\n');
}

/** Node prints an uncaught error's enumerable fields under its message, which already shows these. */
export function defineHidden(error: Error, fields: Readonly<Record<string, unknown>>): void {
  for (const [name, value] of Object.entries(fields)) {
    Object.defineProperty(error, name, { value, enumerable: false, writable: true, configurable: true });
  }
}

function toLines(details: Details = {}): VernalError['details'] {
  const entries = Object.entries(details).map(([label, texts]) => [label, [texts ?? []].flat()] as const);
  return Object.fromEntries(entries.filter(([, lines]) => lines.length > 0));
}
