import type { InspectedConfiguration, SkippedBean } from '@vernal/boot';
import colors from 'picocolors';
import type { Findings } from '../../application/findings.js';
import { aside, NO, paragraphs, type Row, rows } from '../../terminal/text.js';
import { shortName } from '../beans.js';
import { absentBeans, type Matches } from './look-up.js';
import { answerLine, firstLine, placeOf } from './phrases.js';

export function explainAbsent(findings: Findings, name: string, { skippedBeans, faults }: Matches): string {
  const subject = `${NO} ${colors.bold(name)} is missing`;
  const wanted: Row = ['Wanted', faults.map(firstLine)];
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
  if (skippedBeans.length === 1)
    return paragraphs(`${subject}, because ${first.reason}.`, rows([wanted, ...details(first)]));
  return paragraphs(
    `${subject}, because conditions left out all ${skippedBeans.length} of its definitions.`,
    rows([wanted]),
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
    ['To get it', remedyFor(findings, causes.at(-1)!)],
  ];
}

/** What these would have defined cannot be known, since their files are never imported. */
export function neverLoaded({ inspection, excludedBeans }: Findings): string[] {
  return inspection.configurations
    .filter(({ status }) => status === 'excluded' || status === 'filtered')
    .filter(({ name }) => !excludedBeans.some(({ configuration }) => configuration === name))
    .sort((a, b) => Number(b.status === 'excluded') - Number(a.status === 'excluded'))
    .map(({ name, reason }) => `${shortName(name)}, because ${reason}`);
}

/** Follows "there is no bean of type X" to what would have defined X, and so on to the root. */
function causesOf(findings: Findings, start: InspectedConfiguration): InspectedConfiguration[] {
  const causes = new Set([start]);
  for (const { reason, outcomes } of causes) {
    const [, type, name] = /^there is no bean (?:of type (\S+)|named "(.+?)")/.exec(reason ?? '') ?? [];
    const importer = outcomes.find(({ condition }) => condition === 'Import')?.message.split(/\W+/);
    const missing = absentBeans(findings).find((bean) => bean.name === name || bean.types.includes(type!));
    const cause = findings.inspection.configurations.find(
      (each) =>
        each.name === missing?.configuration ||
        (each.reason && !causes.has(each) && importer?.includes(shortName(each.name))),
    );
    if (cause) causes.add(cause);
  }
  return [...causes];
}

function remedyFor(
  { keys, inspection }: Findings,
  { name, status, outcomes, displacedBy }: InspectedConfiguration,
): string | undefined {
  const { condition, message = '' } = outcomes.find(({ match }) => !match) ?? {};
  if (status === 'excluded') return 'remove that exclusion.';
  if (displacedBy.length > 0) {
    const places = displacedBy.map((bean) => inspection.beans.find((each) => each.name === bean)?.origin.location);
    return aside(
      `it is a default, so remove ${displacedBy.map((bean) => `"${bean}"`).join(' and ')}.`,
      places.filter(Boolean).join(', '),
    );
  }
  const property = keys.find(({ key }) => message.startsWith(`${key} is `));
  const toggle = property?.switches.find(({ on }) => on === shortName(name));
  if (property && toggle) {
    return toggle.havingValue === undefined
      ? `set ${property.key} to anything but false.`
      : `set ${property.key}=${toggle.havingValue}`;
  }
  if (property) return `change ${property.key}.`;
  const [, module] = /^((?:@[^/]+\/)?[^/#\s]+)\S* is not installed$/.exec(message) ?? [];
  if (module) return `npm install ${module}`;
  const [, profile] = /^the profile "([\w.-]+)"/.exec(message) ?? [];
  if (condition === 'ProfileCondition' && profile) return `activate the profile: --spring.profiles.active=${profile}`;
  const [, type] = /^there is no bean of type (\S+)/.exec(message) ?? [];
  return type && `define a bean of type ${type}, or ask "vernal why ${type}".`;
}
