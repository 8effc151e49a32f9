import type { ApplicationInspection, InspectedBean } from '@vernal/boot';
import colors from 'picocolors';
import type { Report } from '../terminal/output.js';
import { aside, count, paragraphs } from '../terminal/text.js';

type Group = readonly [source: string, beans: readonly InspectedBean[]];

export function beansReport(inspection: ApplicationInspection, options: { all?: boolean; mermaid?: boolean }): Report {
  const shown = options.all ? inspection.beans : withoutPlumbing(inspection);
  const groups = inspection.sources
    .map(({ name }): Group => [name, shown.filter(({ source }) => source === name)])
    .filter(([, beans]) => beans.length > 0);
  const hidden = inspection.beans.length - shown.length;
  const total = colors.dim(`${count(shown.length, 'bean')}${hidden > 0 ? `, and ${hidden} more with --all` : ''}.`);
  return {
    data: inspection,
    text: () =>
      options.mermaid ? mermaid(groups, shown) : paragraphs(...groups.map((group) => listing(group, shown)), total),
  };
}

/** Leaves out Vernal's infrastructure and the starters' configuration classes. */
function withoutPlumbing({ beans, sources }: ApplicationInspection): InspectedBean[] {
  const isOwn = ({ source }: InspectedBean): boolean => source === sources[0]!.name;
  const used = new Set(beans.filter(isOwn).flatMap((bean) => [...bean.dependencies, ...bean.lazyDependencies]));
  const isPlumbing = (bean: InspectedBean): boolean =>
    !isOwn(bean) && !used.has(bean.name) && bean.role === 'configuration';
  return beans.filter((bean) => bean.role !== 'infrastructure' && !isPlumbing(bean));
}

/** An imported class is named after its package, which the grouping shows already. */
export function shortName(name: string): string {
  return name.slice(name.lastIndexOf('#') + 1);
}

function listing([source, beans]: Group, shown: readonly InspectedBean[]): string {
  const names = new Set(shown.map(({ name }) => name));
  const lines = beans.flatMap((bean) => {
    const traits = [
      bean.type,
      bean.scope !== 'singleton' && bean.scope,
      bean.lazy && 'lazy',
      bean.primary && 'primary',
    ];
    const needs = [...bean.dependencies, ...bean.lazyDependencies]
      .filter((name) => names.has(name))
      .map((name) => (bean.dependencies.includes(name) ? shortName(name) : `${shortName(name)} (lazily)`));
    const heading = aside(
      `  ${shortName(bean.name)}`,
      traits.filter((trait) => trait && trait !== shortName(bean.name)).join(', '),
    );
    return needs.length > 0 ? [heading, `    ${colors.dim('needs')} ${needs.join(', ')}`] : heading;
  });
  return [colors.bold(source), ...lines].join('\n');
}

function mermaid(groups: readonly Group[], beans: readonly InspectedBean[]): string {
  const ids = new Map(beans.map(({ name }, index) => [name, `b${index}`]));
  const label = (text: string): string =>
    `["${text.replace(/[^\p{L}\p{N} _./@-]/gu, (sign) => `#${sign.codePointAt(0)};`)}"]`;
  const arrows = (from: string, arrow: string, targets: readonly string[]): string[] =>
    targets.filter((to) => ids.has(to)).map((to) => `  ${ids.get(from)} ${arrow} ${ids.get(to)}`);
  return [
    'flowchart LR',
    ...groups.flatMap(([source, members], index) => [
      `  subgraph s${index}${label(source)}`,
      ...members.map(({ name }) => `    ${ids.get(name)}${label(shortName(name))}`),
      '  end',
    ]),
    ...beans.flatMap((bean) => [
      ...arrows(bean.name, '-->', bean.dependencies),
      ...arrows(bean.name, '-.->', bean.lazyDependencies),
    ]),
  ].join('\n');
}
