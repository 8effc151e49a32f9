import type { Starter } from '@vernal/boot/tooling';
import colors from 'picocolors';
import type { Findings } from '../../application/findings.js';
import { NO, paragraphs, rows, YES } from '../../terminal/text.js';
import { shortName } from '../beans.js';

export function explainStarter(
  { inspection, starters }: Findings,
  { name, version, broughtBy, excludedBy }: Starter,
): string {
  const subject = colors.bold(name);
  const bringers = broughtBy.map((each) => (each === inspection.sources[0]!.name ? 'the application' : each));
  const dependents = `${bringers.join(' and ')} ${bringers.length === 1 ? 'depends' : 'depend'} on it`;
  if (excludedBy !== undefined) {
    return paragraphs(
      `${NO} The starter ${subject} does not apply, because it is excluded by ${excludedBy}.`,
      rows([
        ['Version', version],
        ['Installed', `because ${dependents}`],
        ['To get it', 'remove that exclusion.'],
      ]),
    );
  }
  const offered = inspection.configurations.filter(
    ({ kind, source }) => kind === 'auto-configuration' && source === name,
  );
  const applied = offered.filter(({ status }) => status === 'matched');
  return paragraphs(
    `${YES} ${subject} is a starter of this application, because ${dependents}.`,
    rows([
      ['Version', version],
      ['Brings', starters.filter((other) => other.broughtBy.includes(name)).map((other) => other.name)],
      ['Applies', applied.map((each) => shortName(each.name))],
      ['Leaves out', offered.flatMap(({ name, reason }) => (reason ? `${shortName(name)}, because ${reason}` : []))],
      [
        'To drop it',
        `--spring.autoconfigure.exclude=${name}, or name it in "excludeName" of @SpringBootApplication().`,
      ],
    ]),
  );
}
