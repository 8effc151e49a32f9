import type { Findings } from '../application/findings.js';
import type { Report } from '../terminal/output.js';
import { count, NO, paragraphs, warning, YES } from '../terminal/text.js';

export function checkReport({ inspection, faults, analysis, warnings }: Findings, isStrict: boolean): Report {
  const { name, profiles, beans } = inspection;
  const ok = faults.length === 0 && !(isStrict && warnings.length > 0);
  const subject = profiles.length > 0 ? `${name} (${profiles.join(', ')})` : name;
  const totals = `${count(faults.length, 'fault')} and ${count(warnings.length, 'warning')}`;
  return {
    failed: !ok,
    data: {
      ok,
      name,
      profiles,
      beans: beans.length,
      faults: faults.map(({ code, message, fix }) => ({ code, message, fix })),
      warnings,
    },
    text: () =>
      paragraphs(
        warnings.map(warning).join('\n'),
        analysis,
        ok
          ? `${YES} ${subject} is sound: ${count(beans.length, 'bean')}, ${totals}.`
          : `${NO} ${subject} has ${totals}.`,
      ),
  };
}
