import type { InspectedAnswer } from '@vernal/boot';
import type { Findings } from '../../application/findings.js';
import { aside, NO, YES } from '../../terminal/text.js';
import { shortName } from '../beans.js';
import { reasonsOf } from './reasons.js';

const MOST_LISTED = 8;

/** A condition's answer. One about a property also says where that was set. */
export function answerLine({ settings, core }: Findings, answer: Omit<InspectedAnswer, 'on'>, on?: string): string {
  const keys = reasonsOf(answer).flatMap((reason) => (reason.kind === 'property' ? core.uniformKey(reason.key) : []));
  const origins = settings.filter(({ key }) => keys.includes(core.uniformKey(key))).map(({ origin }) => origin);
  const remarks = [origins.length > 0 && `set by ${origins.join(' and ')}`, on && `on ${shortName(on)}`].filter(
    Boolean,
  );
  return aside(`${answer.match ? YES : NO} ${answer.message}`, remarks.join(', '));
}

export function listed(names: readonly string[]): string {
  const more = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : '';
  return names.slice(0, MOST_LISTED).map(shortName).join(', ') + more;
}

/** A place in a starter says little to its user, so the starter is named instead. */
export function placeOf({ inspection }: Findings, source: string, location: string | undefined): string | undefined {
  return source === inspection.sources[0]!.name ? location : `from ${source}`;
}
