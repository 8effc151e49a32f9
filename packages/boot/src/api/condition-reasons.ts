import type { CoreConditionReason } from '@vernal/core/tooling';

/** What the conditions of core and boot find. `vernal why` gives advice on any condition that answers with these. */
export type KnownConditionReason =
  | CoreConditionReason
  /** The value is left out, since it may be a secret. */
  | { readonly kind: 'property'; readonly key: string }
  /** `name` is as `@ConditionalOnClass` takes it, such as `ioredis` or `@acme/audit#FileAudit`. */
  | { readonly kind: 'module'; readonly name: string; readonly found: boolean }
  | { readonly kind: 'resource'; readonly location: string; readonly found: boolean }
  | (SoughtBean & { readonly kind: 'bean'; readonly found: boolean })
  /** `by` says where the exclusion is written. */
  | { readonly kind: 'exclusion'; readonly by: string }
  /** An auto-configuration that was excluded or filtered out is a bean all the same. */
  | { readonly kind: 'imported-anyway' };

/** What a bean condition looks for. `name` is that of the type, the bean or the annotation. */
export type SoughtBean = { readonly by: 'type' | 'name' | 'annotation'; readonly name: string };
