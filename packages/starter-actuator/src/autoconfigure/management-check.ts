import { Binder } from '@vernal/boot';
import { type ApplicationContext, type BeanFactory, ContextCheck, nearestMatch, VernalError } from '@vernal/core';
import { ENDPOINT_IDS, uniform } from '../endpoints/endpoint.js';
import { EXPOSURE, otherEndpoints } from '../endpoints/exposure.js';
import { contributorBeans } from '../health/contributors.js';
import { unknownMembers } from '../health/groups.js';
import { HealthEndpoint } from '../health/health-endpoint.js';
import { ManagementProperties } from '../support/management-properties.js';
import { managementPortOf } from '../web/management-port.js';

/** Finds the settings that would silently do something other than what they say. */
export class ManagementCheck extends ContextCheck {
  readonly #properties: ManagementProperties | undefined;

  constructor(private readonly context: ApplicationContext) {
    super();
    try {
      this.#properties = new Binder(context.environment).bind(
        'management',
        ManagementProperties.schema,
      ) as ManagementProperties;
    } catch (error) {
      // The check of all properties reports this one.
      if (!(error instanceof VernalError)) throw error;
    }
  }

  check(beanFactory: BeanFactory): VernalError[] {
    if (!this.#properties) return [];
    const { server, endpoint } = this.#properties;
    const faults: VernalError[] = [];
    if (managementPortOf(this.context.environment) === 'same') {
      if (server.address !== undefined) faults.push(withoutPort('address'));
      if (server.ssl !== undefined && server.ssl.enabled !== false) faults.push(withoutPort('ssl'));
    }
    if (beanFactory.getBeanNamesForType(HealthEndpoint).length === 0) return faults;

    const names = [...contributorBeans(beanFactory, faults).keys()];
    const isKnown = (member: string): boolean => names.some((name) => uniform(name) === uniform(member.split('/')[0]!));
    return [...faults, ...unknownMembers(endpoint.health, names, isKnown)];
  }

  override getWarnings(): string[] {
    if (!this.#properties) return [];
    const {
      endpoint,
      endpoints: { web },
    } = this.#properties;
    const uses = {
      [`${EXPOSURE}.include`]: web.exposure.include,
      [`${EXPOSURE}.exclude`]: web.exposure.exclude,
      'management.endpoints.web.path-mapping': Object.keys(web.pathMapping),
      'management.endpoint': Object.keys(endpoint),
    };
    const knownIds = [...new Set([...ENDPOINT_IDS, ...otherEndpoints(this.context).map(({ id }) => id)])];
    return Object.entries(uses).flatMap(([key, ids]) =>
      ids
        .filter((id) => !['*', ...knownIds].includes(uniform(id)))
        .map((id) => {
          const nearest = nearestMatch(id, knownIds);
          const advice = nearest ? `Did you mean ${nearest}?` : `There are ${knownIds.join(', ')}.`;
          return `${key} names "${id}", which is no endpoint. ${advice}`;
        }),
    );
  }
}

function withoutPort(key: string): VernalError {
  return new VernalError(
    `management.server.${key} is set, but the endpoints are on the application's port, where it has no effect.`,
    {
      code: 'VERNAL_MANAGEMENT_ADDRESS',
      fix: `set management.server.port to a port of its own, or remove management.server.${key}.`,
    },
  );
}
