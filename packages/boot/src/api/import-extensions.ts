import type { Awaitable } from '@vernal/core';

/** Drops auto-configurations before they are imported. List it in `"spring.factories"` under this class's name. */
export abstract class AutoConfigurationImportFilter {
  /** One answer for each id, in the same order: `false` drops it. */
  abstract match(ids: readonly string[]): Awaitable<readonly boolean[]>;
}

/** What the selector decided, as ids. */
export interface AutoConfigurationImportEvent {
  /** Those that are neither excluded nor filtered out, in their final order. Their conditions are still to come. */
  readonly candidateConfigurations: readonly string[];
  readonly exclusions: readonly string[];
}

/** Is told which auto-configurations were selected. List it in `"spring.factories"` under this class's name. */
export abstract class AutoConfigurationImportListener {
  abstract onAutoConfigurationImportEvent(event: AutoConfigurationImportEvent): Awaitable<void>;
}
