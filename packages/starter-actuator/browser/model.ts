import type { ApplicationInspection, InspectedBean, InspectedConfiguration } from '@vernal/boot';
import { matches } from './format.js';

const COLOURS = 7;

/** The inspection, with the look-ups that the views share. */
export class Model {
  readonly beans: ReadonlyMap<string, InspectedBean>;
  /** The configurations that did not apply. */
  readonly leftOut: readonly InspectedConfiguration[];

  constructor(readonly inspection: ApplicationInspection) {
    this.beans = new Map(inspection.beans.map((bean) => [bean.name, bean]));
    this.leftOut = inspection.configurations.filter(({ status }) => status !== 'matched');
  }

  /** From the start of the process, for an application that has started. */
  get startupTime(): number | undefined {
    const last = this.inspection.steps.find(({ name }) => name === 'lifecycle');
    return last && last.start + last.duration;
  }

  /** The class that gives an element its package's colour. Only the application has the first. */
  colourOf(source: string): string {
    const index = this.inspection.sources.findIndex(({ name }) => name === source);
    return `colour-${index <= 0 ? 0 : 1 + ((index - 1) % COLOURS)}`;
  }
}

export function beanMatches(bean: InspectedBean, query: string): boolean {
  return matches(query, bean.name, bean.type, ...bean.aliases, ...bean.types);
}

export function neighboursOf(bean: InspectedBean): string[] {
  return [...bean.dependencies, ...bean.lazyDependencies, ...bean.users];
}

/** What wires an application, as opposed to what does its work. */
export function isPlumbing({ role }: InspectedBean): boolean {
  return role === 'configuration' || role === 'infrastructure';
}
