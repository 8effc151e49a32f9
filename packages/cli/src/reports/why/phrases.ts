import type { InspectedAnswer } from '@vernal/boot';
import type { Fault, Findings } from '../../application/findings.js';
import { aside, NO, YES } from '../../terminal/text.js';
import { shortName } from '../beans.js';

const MOST_LISTED = 8;

/** A condition's answer. One about a property also says where that was set. */
export function answerLine(
  { settings }: Findings,
  { match, message }: Omit<InspectedAnswer, 'on'>,
  on?: string,
): string {
  const setting = settings.find(({ key }) => message.startsWith(`${key} is `));
  const remarks = [setting && `set by ${setting.origin}`, on && `on ${shortName(on)}`].filter(Boolean);
  return aside(`${match ? YES : NO} ${message}`, remarks.join(', '));
}

export function listed(names: readonly string[]): string {
  const more = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : '';
  return names.slice(0, MOST_LISTED).map(shortName).join(', ') + more;
}

export function firstLine({ message }: Fault): string {
  return message.split('\n')[0]!;
}

/** A place in a starter says little to its user, so the starter is named instead. */
export function placeOf({ inspection }: Findings, source: string, location: string | undefined): string | undefined {
  return source === inspection.sources[0]!.name ? location : `from ${source}`;
}
