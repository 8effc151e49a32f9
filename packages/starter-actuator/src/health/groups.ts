import { nearestMatch, VernalError } from '@vernal/core';
import { uniform } from '../endpoints/endpoint.js';
import type { HealthProperties } from '../support/management-properties.js';
import type { Show } from '../support/show.js';

const PROBES = { liveness: 'livenessState', readiness: 'readinessState' };

/** A choice of components, and how much is told about them. */
export class HealthGroup {
  readonly include: readonly string[];
  readonly exclude: readonly string[];
  readonly showDetails: Show;
  readonly showComponents: Show;
  readonly roles: readonly string[];

  constructor(
    private readonly endpoint: HealthProperties,
    own: Partial<HealthProperties['group'][string]> = {},
  ) {
    this.include = own.include ?? ['*'];
    this.exclude = own.exclude ?? [];
    this.showDetails = own.showDetails ?? endpoint.showDetails;
    this.showComponents = own.showComponents ?? endpoint.showComponents ?? this.showDetails;
    this.roles = own.roles ?? endpoint.roles;
  }

  statusOnly(): HealthGroup {
    const [include, exclude] = [[...this.include], [...this.exclude]];
    return new HealthGroup(this.endpoint, { include, exclude, showDetails: 'never', showComponents: 'never' });
  }

  /** `path` is a component, or one inside it such as `db/archive`. */
  has(path: string): boolean {
    const covers = (member: string): boolean => member === '*' || `${uniform(path)}/`.startsWith(`${uniform(member)}/`);
    return this.include.some(covers) && !this.exclude.some(covers);
  }
}

/** The named groups, with the two probes if the application has an availability. */
export function groupsOf(properties: HealthProperties, components: readonly string[]): Map<string, HealthGroup> {
  const groups = new Map(
    Object.entries(properties.group).map(([name, own]) => [name, new HealthGroup(properties, own)]),
  );
  for (const [name, state] of Object.entries(PROBES)) {
    if (!components.includes(state)) continue;
    const own = properties.group[name];
    // As in Spring Boot, a probe that nobody has configured tells only its status.
    const settings = own ?? { showDetails: 'never', showComponents: 'never' };
    groups.set(name, new HealthGroup(properties, { ...settings, include: own?.include ?? [state] }));
  }
  return new Map([...groups].sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** A misspelt member would leave a probe green while the thing that it should watch is down. */
export function unknownMembers(
  properties: HealthProperties,
  paths: readonly string[],
  isKnown: (member: string) => boolean,
): VernalError[] {
  return Object.entries(properties.group).flatMap(([group, { include = [], exclude }]) =>
    [...include, ...exclude]
      .filter((member) => member !== '*' && !isKnown(member))
      .map((member) => {
        const nearest = nearestMatch(member, paths);
        return new VernalError(
          `management.endpoint.health.group.${group} names "${member}", and there is no such health indicator.`,
          {
            code: 'VERNAL_UNKNOWN_HEALTH_INDICATOR',
            details: { Known: paths.join(', ') },
            facts: { group, member },
            fix: nearest ? `did you mean ${nearest}?` : 'remove it from the group, or add that indicator.',
          },
        );
      }),
  );
}
