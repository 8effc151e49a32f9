import type { InspectedConfiguration } from '@vernal/boot';
import colors from 'picocolors';
import type { Findings } from '../../application/findings.js';
import { aside, NO, paragraphs, type Row, rows, YES } from '../../terminal/text.js';
import { shortName } from '../beans.js';
import { refusalRows } from './absent.js';
import { absentBeans } from './look-up.js';
import { answerLine, listed } from './phrases.js';
import { reasonsOf } from './reasons.js';

export function explainConfiguration(findings: Findings, configuration: InspectedConfiguration): string {
  const { beans, sources } = findings.inspection;
  const { name, source, status, reason, outcomes } = configuration;
  const type = shortName(name);
  const skipped = absentBeans(findings).filter(({ declaredBy }) => declaredBy.startsWith(`${type}.`));
  const starter: Row = ['Starter', aside(source, sources.find((each) => each.name === source)?.version)];
  if (status !== 'matched') {
    return paragraphs(
      `${NO} ${colors.bold(type)} does not apply, because ${reason ?? 'start-up failed before it was reached'}.`,
      rows([
        starter,
        ['Would add', listed(skipped.map((bean) => bean.name))],
        ...refusalRows(findings, configuration, name),
      ]),
    );
  }
  const defined = beans.filter(
    (bean) => bean.autoConfiguration === name && bean.type !== type && bean.role !== 'infrastructure',
  );
  const imported = outcomes.find((outcome) => reasonsOf(outcome).some(({ kind }) => kind === 'imported-anyway'));
  const cause = imported
    ? `${imported.message}, which no exclusion prevents`
    : `${source} is installed and ${outcomes.length > 0 ? 'its conditions hold' : 'it has no conditions'}`;
  const exclusion = `--spring.autoconfigure.exclude=${type}, or exclude it in @SpringBootApplication().`;
  return paragraphs(
    `${YES} ${colors.bold(type)} applies, because ${cause}.`,
    rows([
      starter,
      ['Conditions', outcomes.filter((each) => each !== imported).map((each) => answerLine(findings, each))],
      ['Adds', defined.map((bean) => (shortName(bean.name) === bean.type ? bean.type : aside(bean.name, bean.type)))],
      ['Leaves out', skipped.map((bean) => `${bean.name}, because ${bean.reason}`)],
      ['To drop it', imported ? 'exclude or change what brings it in.' : exclusion],
    ]),
  );
}
