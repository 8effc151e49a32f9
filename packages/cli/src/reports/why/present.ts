import type { InspectedBean, InspectedOrigin } from '@vernal/boot';
import colors from 'picocolors';
import type { Findings } from '../../application/findings.js';
import { aside, NO, paragraphs, rows, YES } from '../../terminal/text.js';
import { shortName } from '../beans.js';
import { isSoughtBy, missingBeanOf, reasonsOf } from './reasons.js';
import type { Matches } from './look-up.js';
import { answerLine, listed, placeOf } from './phrases.js';

/** With more beans than this, each gets one line. */
const MOST_DETAILED = 4;

export function explainPresent(findings: Findings, name: string, { beans, skippedBeans, faults }: Matches): string {
  const displaced = new Set(beans.flatMap((bean) => bean.displaced));
  const rest = rows([
    [
      'Left out',
      skippedBeans
        .filter((bean) => !displaced.has(bean.configuration))
        .map((bean) => `${bean.declaredBy}, because ${bean.reason}`),
    ],
    ['Fault', faults.map((fault) => `${NO} ${fault.summary}`)],
    ['Fix', [...new Set(faults.map(({ fix }) => fix))]],
  ]);
  const [only] = beans;
  if (beans.length === 1 && only) {
    const as =
      shortName(only.name).toLowerCase() === shortName(name).toLowerCase() ? '' : ` as the bean "${only.name}"`;
    return paragraphs(
      `${YES} ${colors.bold(name)} is there${as}, because ${causeOf(findings, only)}.`,
      details(findings, only),
      rest,
    );
  }
  const primary = beans.filter((bean) => bean.primary);
  const headline = `${YES} ${beans.length} beans match ${colors.bold(name)}. ${
    primary.length === 1 ? `"${primary[0]!.name}" is the primary one.` : 'No single one is primary.'
  }`;
  const line = (bean: InspectedBean): string =>
    `${colors.bold(bean.name)} is there because ${causeOf(findings, bean)}.`;
  if (beans.length > MOST_DETAILED)
    return paragraphs(headline, beans.map((bean) => `  ${line(bean)}`).join('\n'), rest);
  return paragraphs(headline, ...beans.map((bean) => `${line(bean)}\n${details(findings, bean)}`), rest);
}

function causeOf({ inspection }: Findings, { origin, source, autoConfiguration }: InspectedBean): string {
  if (autoConfiguration && source !== inspection.sources[0]!.name) return `the starter ${source} provides it`;
  const bringer = origin.chain.at(-1);
  switch (origin.kind) {
    case 'registered':
      return 'it was passed to SpringApplication';
    case 'scanned':
      return `the component scan${bringer ? ` of ${bringer}` : ''} found it`;
    case 'imported':
      return `${bringer} imports it`;
    case 'bean-method':
      return `${origin.via} defines it`;
    default:
      return origin.via ? `${origin.via} registered it` : 'it was registered in code';
  }
}

function details(findings: Findings, bean: InspectedBean): string {
  const { inspection, keys } = findings;
  const { origin } = bean;
  const traits = [bean.scope !== 'singleton' && bean.scope, bean.lazy && 'lazy', bean.primary && 'primary'];
  const others = bean.types.filter((type) => type !== bean.type);
  const isOwn = bean.source === inspection.sources[0]!.name;
  const path = [
    ...origin.chain,
    origin.kind === 'bean-method' ? origin.via!.replace(`${origin.chain.at(-1)}.`, '') : (origin.via ?? bean.type),
  ];
  const defaults = inspection.configurations.filter(({ name }) => bean.displaced.includes(name));
  return rows([
    [
      'Type',
      aside(bean.type, [others.length > 0 && `also ${others.join(', ')}`, ...traits].filter(Boolean).join(', ')),
    ],
    ['Aliases', bean.aliases.join(', ')],
    ['Declared', isOwn ? origin.location : undefined],
    ['Path', path.length > 1 ? path.join(' → ') : undefined],
    ['Conditions', bean.conditions.map((answer) => answerLine(findings, answer, answer.on))],
    [
      'Replaces',
      [
        ...defaults.map(({ name, source, location }) =>
          aside(`${shortName(name)}, which stepped aside`, placeOf(findings, source, location)),
        ),
        ...bean.replaced.map(describeOverridden),
      ],
    ],
    ['Reads', listed(keys.filter(({ beans }) => beans.includes(bean.name)).map(({ key }) => key))],
    [
      'Needs',
      listed([
        ...ordinary(findings, bean.dependencies).filter((name) => !isDeclarer(findings, bean, name)),
        ...bean.lazyDependencies.map((name) => `${name} (lazily)`),
      ]),
    ],
    ['Used by', listed(ordinary(findings, bean.users)) || listed(bean.users) || colors.dim('no bean injects it')],
    ['To replace', isOwn ? undefined : howToReplace(bean)],
  ]);
}

/** A default steps aside only for what its innermost condition looks for, which may be its name and not its type. */
function howToReplace(bean: InspectedBean): string | undefined {
  const sought = bean.conditions
    .flatMap(reasonsOf)
    .flatMap((reason) => missingBeanOf(reason) ?? [])
    .findLast((missing) => isSoughtBy(missing, bean));
  if (!sought) return undefined;
  const own = sought.by === 'type' ? `${sought.name} bean` : `bean named "${sought.name}"`;
  return `define your own ${own}, and this one steps aside.`;
}

function ordinary({ inspection }: Findings, names: readonly string[]): string[] {
  const hidden = new Set(inspection.beans.filter(({ role }) => role === 'infrastructure').map(({ name }) => name));
  return names.filter((name) => !hidden.has(name));
}

/** The path shows the configuration class whose method makes the bean. */
function isDeclarer({ inspection }: Findings, { origin }: InspectedBean, name: string): boolean {
  return (
    origin.kind === 'bean-method' &&
    inspection.beans.some((bean) => bean.name === name && bean.type === origin.chain.at(-1))
  );
}

function describeOverridden({ via, location }: InspectedOrigin): string {
  return aside(`${via ?? 'an earlier definition'}, which had the same name`, location);
}
