import type { InspectedConfiguration, SkippedBean } from '@vernal/boot';
import colors from 'picocolors';
import type { Findings } from '../../application/findings.js';
import { aside, NO, paragraphs, type Row, rows } from '../../terminal/text.js';
import { shortName } from '../beans.js';
import type { Matches } from './look-up.js';
import { answerLine, placeOf } from './phrases.js';
import { causesOf, remediesFor } from './remedies.js';

export function explainAbsent(findings: Findings, name: string, { skippedBeans, faults }: Matches): string {
  const subject = `${NO} ${colors.bold(name)} is missing`;
  const wanted: Row = ['Wanted', faults.map(({ summary }) => summary)];
  const [first] = skippedBeans;
  if (!first) {
    return paragraphs(
      `${subject}, because nothing that was loaded defines it.`,
      rows([wanted, ['Never loaded', neverLoaded(findings)], ['Fix', faults[0]?.fix]]),
    );
  }
  const details = (bean: SkippedBean): Row[] => {
    const configuration = findings.inspection.configurations.find((each) => each.name === bean.configuration);
    const declared = aside(
      bean.declaredBy,
      configuration && placeOf(findings, configuration.source, configuration.location),
    );
    return [
      ['Declared', declared],
      ...(configuration ? refusalRows(findings, configuration, bean.declaredBy, skippedBeans.length === 1) : []),
    ];
  };
  // The definition that the asker has in mind may be in a starter that was excluded.
  const isByExclusion = skippedBeans.some((bean) =>
    findings.excludedBeans.some(({ declaredBy }) => declaredBy === bean.declaredBy),
  );
  const unknown: Row = ['Never loaded', isByExclusion ? [] : neverLoaded(findings, ['excluded'])];
  if (skippedBeans.length === 1)
    return paragraphs(`${subject}, because ${first.reason}.`, rows([wanted, ...details(first), unknown]));
  return paragraphs(
    `${subject}, because conditions left out all ${skippedBeans.length} of its definitions.`,
    rows([wanted, unknown]),
    ...skippedBeans.map((bean) => rows(details(bean))),
  );
}

/** Each condition's answer, the causes behind a missing bean, and what would change the outcome. */
export function refusalRows(
  findings: Findings,
  configuration: InspectedConfiguration,
  subject: string,
  isReasonTold: boolean = true,
): Row[] {
  const on = shortName(configuration.name) === shortName(subject) ? undefined : configuration.name;
  const causes = causesOf(findings, configuration);
  const { status, outcomes, reason } = configuration;
  const answers =
    status === 'excluded' && isReasonTold ? [] : outcomes.map((outcome) => answerLine(findings, outcome, on));
  const repeatsHeadline = isReasonTold && answers.join() === `${NO} ${reason}`;
  return [
    ['Conditions', repeatsHeadline ? [] : answers],
    ['In turn', causes.slice(1).map(({ name, reason }) => `${shortName(name)} is left out, because ${reason}`)],
    ['To get it', remediesFor(findings, causes.at(-1)!)],
  ];
}

/** What these would have defined cannot be known, since their files are never imported. */
export function neverLoaded(
  { inspection, excludedBeans }: Findings,
  statuses: readonly InspectedConfiguration['status'][] = ['excluded', 'filtered'],
): string[] {
  return inspection.configurations
    .filter(({ status }) => statuses.includes(status))
    .filter(({ name }) => !excludedBeans.some(({ configuration }) => configuration === name))
    .sort((a, b) => Number(b.status === 'excluded') - Number(a.status === 'excluded'))
    .map(({ name, reason }) => `${shortName(name)}, because ${reason}`);
}
