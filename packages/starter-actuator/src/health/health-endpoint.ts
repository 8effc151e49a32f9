import { type ApplicationContext, type Logger, WiringError } from '@vernal/core';
import { AccessPolicy, type FastifyRequest } from '@vernal/starter-web';
import { Endpoint, type EndpointResponse, SELECTORS, uniform } from '../endpoints/endpoint.js';
import { withoutSecrets } from '../endpoints/masking.js';
import type { HealthProperties } from '../support/management-properties.js';
import { isShown } from '../support/show.js';
import { loadContributors } from './contributors.js';
import { groupsOf, HealthGroup, unknownMembers } from './groups.js';
import { GuardedIndicator } from './guarded-indicator.js';
import { type HealthIndicator, Status } from './health.js';

interface Report {
  readonly status: Status;
  readonly details?: unknown;
  readonly components?: Readonly<Record<string, Report>>;
}

/** An indicator, or the components under a name. */
type Node = GuardedIndicator | Map<string, Node>;

export class HealthEndpoint extends Endpoint {
  readonly id = 'health';
  override readonly selector = SELECTORS.health;
  readonly #root = new Map<string, Node>();
  #groups = new Map<string, HealthGroup>();

  constructor(
    private readonly context: ApplicationContext,
    private readonly properties: HealthProperties,
    private readonly logger: Logger,
  ) {
    super();
  }

  /** By now every indicator exists, whatever it injects. */
  async afterSingletonsInstantiated(): Promise<void> {
    const paths: string[] = [];
    for (const [name, contributor] of await loadContributors(this.context)) {
      // The two states are expected to change at each start and stop.
      const logger = /^(live|readi)nessState$/.test(name) ? undefined : this.logger;
      const guard = (path: string, indicator: HealthIndicator): Node => {
        paths.push(path);
        return new GuardedIndicator(path, indicator, this.properties.timeout, logger);
      };
      this.#root.set(
        name,
        'health' in contributor
          ? guard(name, contributor)
          : new Map(Array.from(contributor, ([inner, one]) => [inner, guard(`${name}/${inner}`, one)])),
      );
    }
    const known = new Set([...this.#root.keys(), ...paths].map(uniform));
    WiringError.throwIfAny(unknownMembers(this.properties, paths, (member) => known.has(uniform(member))));
    this.#groups = groupsOf(this.properties, paths);
  }

  /** The path is a group, a component, or a component of a group. */
  async read(path = '', request?: FastifyRequest): Promise<EndpointResponse | undefined> {
    const segments = path.split('/').filter(Boolean);
    const named = this.#groups.get(segments[0] ?? '');
    const asked = named ?? new HealthGroup(this.properties);
    const group = (await this.#isProbeOnly(request)) ? asked.statusOnly() : asked;
    const inside = segments.slice(named ? 1 : 0);
    if (inside.length > 0 && !this.#shows(group, 'showComponents')) return undefined;

    const node = inside.reduce<Node | undefined>(
      (parent, name) => (parent instanceof Map ? parent.get(name) : undefined),
      this.#root,
    );
    const report =
      (node && (await this.#report(node, group))) ?? (inside.length === 0 ? { status: Status.UP } : undefined);
    if (!report) return undefined;
    const groups = segments.length === 0 && this.#groups.size > 0 ? [...this.#groups.keys()] : undefined;
    return { status: this.#httpStatusOf(report.status), body: { ...report, groups } };
  }

  /** A rule such as that for `/actuator/**` lets probes through, but keeps the details from those whom it refuses. */
  async #isProbeOnly(request: FastifyRequest | undefined): Promise<boolean> {
    const policy = request && (await this.context.getBeanProvider(AccessPolicy).getIfAvailableAsync());
    return policy ? policy.wouldRefuse(request) : false;
  }

  async #report(node: Node, group: HealthGroup): Promise<Report | undefined> {
    if (node instanceof GuardedIndicator) {
      if (!group.has(node.path)) return undefined;
      const { status, details } = await node.check();
      const hasDetails = this.#shows(group, 'showDetails') && Object.keys(details ?? {}).length > 0;
      return {
        status,
        details: hasDetails ? withoutSecrets({ ...details }, 'details', this.context.environment) : undefined,
      };
    }
    const reports = await Promise.all(
      Array.from(node, async ([name, inner]) => [name, await this.#report(inner, group)] as const),
    );
    const members = reports.flatMap(([name, report]) => (report ? [[name, report] as const] : []));
    if (members.length === 0) return undefined;
    return {
      status: this.#worstOf(members.map(([, { status }]) => status)),
      components: this.#shows(group, 'showComponents') ? Object.fromEntries(members) : undefined,
    };
  }

  #shows(group: HealthGroup, setting: 'showDetails' | 'showComponents'): boolean {
    return isShown(group[setting], group.roles, this.context);
  }

  #worstOf(statuses: readonly Status[]): Status {
    const ranked = this.properties.status.order.flatMap((rank) =>
      statuses.filter((status) => uniform(status) === uniform(rank)),
    );
    return ranked[0] ?? Status.UNKNOWN;
  }

  #httpStatusOf(status: Status): number {
    const mappings = [
      ...Object.entries(this.properties.status.httpMapping),
      [Status.DOWN, 503],
      [Status.OUT_OF_SERVICE, 503],
    ] as const;
    return mappings.find(([name]) => uniform(name) === uniform(status))?.[1] ?? 200;
  }
}
