/** One reason not to publish a starter. */
export interface Problem {
  readonly code: string;
  readonly message: string;
  readonly fix: string | undefined;
}

/** What the starter's probe is asked. */
export type StarterQuestion = Request & Place;

export type Request =
  /** Lists the entries under these keys, and imports nothing. */
  | { readonly task: 'list'; readonly keys: readonly string[] }
  /** Imports some of the entries. */
  | { readonly task: 'load'; readonly keys: readonly string[]; readonly ids: readonly string[] }
  /** Compares the auto-configurations with each other, and with those of the starters in the `neighbours` folders. */
  | {
      readonly task: 'compare';
      readonly name: string;
      readonly files: readonly string[];
      readonly neighbours: readonly string[];
    };

interface Place {
  readonly bootFolder: string;
  /** It holds the packed files. */
  readonly folder: string;
}

export type WholeStarterQuestion = Extract<StarterQuestion, { task: 'compare' }>;

export interface StarterAnswer {
  readonly entries: readonly { readonly id: string; readonly onClass: readonly string[] }[];
  readonly problems: readonly Problem[];
}
