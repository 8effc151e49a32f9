import type { InspectedConfiguration } from '@vernal/boot';
import type { ApplicationContext } from '@vernal/core';
import { Endpoint, type EndpointResponse, inContext } from './endpoint.js';
import { inspectInTurns } from './inspect-in-turns.js';

export class ConditionsEndpoint extends Endpoint {
  readonly id = 'conditions';

  constructor(private readonly context: ApplicationContext) {
    super();
  }

  async read(): Promise<EndpointResponse> {
    const { configurations } = await inspectInTurns(this.context);
    const having = (...statuses: InspectedConfiguration['status'][]): InspectedConfiguration[] =>
      configurations.filter(({ status }) => statuses.includes(status));
    const positive = having('matched').filter(({ outcomes }) => outcomes.length > 0);
    return inContext(this.context.environment, {
      positiveMatches: Object.fromEntries(positive.map((entry) => [entry.name, answersOf(entry, true)])),
      negativeMatches: Object.fromEntries(
        having('skipped', 'filtered').map((entry) => [
          entry.name,
          { notMatched: answersOf(entry, false), matched: answersOf(entry, true) },
        ]),
      ),
      exclusions: having('excluded').map(({ name }) => name),
      unconditionalClasses: having('matched').flatMap(({ name, outcomes }) => (outcomes.length === 0 ? name : [])),
    });
  }
}

function answersOf({ outcomes }: InspectedConfiguration, match: boolean): object[] {
  return outcomes
    .filter((outcome) => outcome.match === match)
    .map(({ condition, message }) => ({ condition, message }));
}
