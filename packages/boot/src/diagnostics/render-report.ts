import type {
  ConditionEvaluationReport,
  ConditionReportEntry,
  ConditionStatus,
} from './condition-evaluation-report.js';

const HEADINGS: Readonly<Record<ConditionStatus, string>> = {
  matched: 'Matched',
  skipped: 'Skipped',
  filtered: 'Filtered out, and never imported',
  excluded: 'Excluded',
  undecided: 'Not reached, because start-up failed',
};

export function renderReport({ entries, warnings }: ConditionEvaluationReport): string {
  const sections = Object.entries(HEADINGS).map(([status, heading]) =>
    section(heading, entries.filter((entry) => entry.status === status).flatMap(linesOf)),
  );
  const body = [...sections, section('Warnings', warnings)].filter(Boolean);
  return ['CONDITIONS REPORT', ...(body.length > 0 ? body : ['Nothing is conditional.'])].join('\n\n');
}

function section(heading: string, lines: readonly string[]): string {
  return lines.length === 0 ? '' : [`${heading}:`, ...lines].join('\n  ');
}

function linesOf({ name, kind, source, status, outcomes }: ConditionReportEntry): string[] {
  const decisive = status === 'skipped' ? outcomes.filter(({ match }) => !match) : outcomes;
  const reasons = decisive.map(({ message }, index) => `  ${index === 0 ? 'because' : 'and'} ${message}`);
  return [kind === 'auto-configuration' ? name : `${name} in ${source}`, ...reasons];
}
