/** One reason not to publish a starter. */
export interface Problem {
  readonly code: string;
  readonly message: string;
  readonly fix: string | undefined;
}

/** What the starter's probe is asked. */
export interface StarterQuestion {
  readonly bootFolder: string;
  /** The packed files. */
  readonly folder: string;
  readonly keys: readonly string[];
  /** The entries to import. With none, they are only listed. */
  readonly ids: readonly string[];
}

export interface StarterAnswer {
  readonly entries: readonly { readonly id: string; readonly onClass: readonly string[] }[];
  readonly problems: readonly Problem[];
}
