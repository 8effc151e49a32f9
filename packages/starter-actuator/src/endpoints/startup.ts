import type { InspectedTiming } from '@vernal/boot';
import type { ApplicationContext } from '@vernal/core';
import { Endpoint, type EndpointResponse } from './endpoint.js';
import { inspectInTurns } from './inspect-in-turns.js';

export class StartupEndpoint extends Endpoint {
  readonly id = 'startup';

  constructor(private readonly context: ApplicationContext) {
    super();
  }

  async read(): Promise<EndpointResponse> {
    const { steps, beans } = await inspectInTurns(this.context);
    const phases = steps.map((step, id) => event(step, { name: `vernal.context.${step.name}`, id, tags: [] }));
    const creations = beans
      .flatMap(({ name, type, timing }) => (timing ? { name, type, timing } : []))
      .sort((a, b) => a.timing.start - b.timing.start)
      .map(({ name, type, timing }, index) => {
        const parentId = steps.findLastIndex(
          ({ start, duration }) => start <= timing.start && timing.start <= start + duration,
        );
        return event(timing, {
          name: 'spring.beans.instantiate',
          id: steps.length + index,
          parentId: parentId < 0 ? undefined : parentId,
          tags: [
            { key: 'beanName', value: name },
            { key: 'beanType', value: type },
          ],
        });
      });
    return { body: { timeline: { startTime: instant(0), events: [...phases, ...creations] } } };
  }
}

function event({ start, duration }: InspectedTiming, startupStep: object): object {
  return {
    startupStep,
    startTime: instant(start),
    endTime: instant(start + duration),
    duration: `PT${(duration / 1000).toFixed(6)}S`,
  };
}

function instant(sinceProcessStart: number): Date {
  return new Date(performance.timeOrigin + sinceProcessStart);
}
