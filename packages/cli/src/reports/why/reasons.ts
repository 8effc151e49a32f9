import type { InspectedAnswer, InspectedBean } from '@vernal/boot';
import type { KnownConditionReason, SoughtBean } from '@vernal/boot/tooling';

/** A starter's condition may give kinds of its own, on which there is no advice. */
export function reasonsOf({ reasons = [] }: Pick<InspectedAnswer, 'reasons'>): readonly KnownConditionReason[] {
  return reasons as readonly KnownConditionReason[];
}

/** The bean that a condition looked for by type or name, and did not find. */
export function missingBeanOf(reason: KnownConditionReason): SoughtBean | undefined {
  return reason.kind === 'bean' && !reason.found && reason.by !== 'annotation' ? reason : undefined;
}

export function isSoughtBy({ by, name }: SoughtBean, bean: Pick<InspectedBean, 'name' | 'aliases' | 'types'>): boolean {
  return (by === 'type' ? bean.types : [bean.name, ...bean.aliases]).includes(name);
}
