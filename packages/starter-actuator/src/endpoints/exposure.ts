import { Binder } from '@vernal/boot';
import type { ApplicationContext, ConditionEvaluation, Environment } from '@vernal/core';
import { defineCondition, switchedOff } from '../support/property-conditions.js';
import { ENDPOINT_IDS, type EndpointId, uniform } from './endpoint.js';

export const EXPOSURE = 'management.endpoints.web.exposure';

/** Holds when the endpoint is exposed and not switched off, so that the others cost nothing. */
export const ConditionalOnAvailableEndpoint = defineCondition('OnAvailableEndpoint', availabilityOf);

/** The endpoints that the application and other starters declare, exposed or not. */
export function otherEndpoints({
  conditionEvaluations,
}: ApplicationContext): (ConditionEvaluation & { id: EndpointId })[] {
  return conditionEvaluations.flatMap((evaluation) => {
    const id = evaluation.source.getAnnotationAttributes(ConditionalOnAvailableEndpoint)?.value;
    return id === undefined || ENDPOINT_IDS.some((own) => own === id) ? [] : { ...evaluation, id };
  });
}

export function availabilityOf(id: EndpointId, environment: Environment): { match: boolean; message: string } {
  const { include, exclude } = exposureOf(environment);
  const has = (list: readonly string[]): boolean => list.some((item) => [id, '*'].includes(uniform(item)));
  if (has(exclude)) return { match: false, message: `${EXPOSURE}.exclude has ${id}` };
  if (!has(include)) return { match: false, message: `${EXPOSURE}.include does not have ${id}` };

  const keys = [
    `management.endpoint.${id}.access`,
    `management.endpoint.${id}.enabled`,
    'management.endpoints.access.default',
    'management.endpoints.enabled-by-default',
  ];
  const refusal =
    switchedOff(environment, ['management.endpoints.access.max-permitted']) ?? switchedOff(environment, keys);
  return refusal ? { match: false, message: refusal } : { match: true, message: `the endpoint ${id} is exposed` };
}

const exposures = new WeakMap<Environment, Record<'include' | 'exclude', readonly string[]>>();

function exposureOf(environment: Environment): Record<'include' | 'exclude', readonly string[]> {
  if (!exposures.has(environment)) {
    const binder = new Binder(environment);
    exposures.set(environment, {
      include: binder.bindList(`${EXPOSURE}.include`) ?? ['health'],
      exclude: binder.bindList(`${EXPOSURE}.exclude`) ?? [],
    });
  }
  return exposures.get(environment)!;
}
