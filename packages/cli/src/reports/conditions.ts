import type { Findings } from '../application/findings.js';
import type { Report } from '../terminal/output.js';

export function conditionsReport({
  inspection: { configurations, warnings },
  conditionsReport: text,
}: Findings): Report {
  return { data: { configurations, warnings }, text: () => text };
}
