import type { ApplicationContext, Class } from '@vernal/core';
import { type Candidate, isListedAs } from '../autoconfigure/candidates.js';

/** An auto-configuration that the selection dropped, and that is a bean all the same. */
export interface ImportedAnyway {
  readonly type: Class;
  /** Reads on from "because". */
  readonly reason: string;
}

/** As in Spring, an exclusion or a filter keeps a class out of the selection, and does not stop `@Import`. */
export function importedAnyway(
  candidates: readonly Candidate[],
  context: ApplicationContext,
): Map<Candidate, ImportedAnyway> {
  const found = new Map<Candidate, ImportedAnyway>();
  if (candidates.length === 0) return found;
  for (const name of context.getBeanDefinitionNames()) {
    const { type } = context.getBeanDefinition(name);
    if (typeof type !== 'function') continue;
    const candidate = candidates.find((each) => (each.type ? each.type === type : isListedAs(each.entry!, type)));
    if (!candidate) continue;
    const { origin } = context.describeBeans().find((bean) => bean.name === name)!;
    const reason = origin.kind === 'imported' ? `${origin.chain.at(-1)!.name} imports it` : 'it is registered directly';
    found.set(candidate, { type, reason });
  }
  return found;
}

export function ineffectiveExclusionWarnings(candidates: readonly Candidate[], context: ApplicationContext): string[] {
  const excluded = candidates.filter(({ dropped }) => dropped?.status === 'excluded');
  return Array.from(
    importedAnyway(excluded, context),
    ([{ id, dropped }, { reason }]) =>
      `${id} is excluded by ${dropped!.by}, and applies all the same, because ${reason}. An exclusion does not stop that, so exclude or change what brings it in.`,
  );
}
