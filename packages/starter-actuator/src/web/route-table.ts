import type { DeclaredRoute } from '@vernal/starter-web';
import { ENDPOINT_IDS, type EndpointId, SELECTORS, uniform } from '../endpoints/endpoint.js';
import type { ManagementProperties } from '../support/management-properties.js';

/** What decides an endpoint's routes. */
interface Shape {
  readonly id: EndpointId;
  readonly selector: string | undefined;
  readonly canWrite: boolean;
}

/** The route that lists the endpoints has no id. */
type EndpointRoute = DeclaredRoute & { readonly id?: EndpointId };

/** An endpoint as far as its id tells. Another starter's is taken to have every route that one can have. */
export function shapeOf(id: EndpointId): Shape {
  const isOwn = ENDPOINT_IDS.some((own) => own === id);
  return { id, selector: isOwn ? SELECTORS[id] : '*', canWrite: !isOwn };
}

export function routesOf(endpoints: readonly Shape[], management: ManagementProperties): EndpointRoute[] {
  const routes = endpoints.flatMap(({ id, selector, canWrite }) => {
    // A probe has no credentials.
    const open = id === 'health' ? 'by-default' : undefined;
    const url = pathOf(id, management);
    const read: EndpointRoute = { id, methods: ['GET'], url, handler: `actuator: ${id}`, open };
    return [
      read,
      ...(selector ? [{ ...read, url: `${url}/${selector.startsWith('*') ? '*' : `:${selector}`}` }] : []),
      ...(canWrite && mayWrite(id, management) ? [{ ...read, methods: ['POST'] }] : []),
    ];
  });
  const { basePath, discovery } = management.endpoints.web;
  // At the root, the list would take the place of the application's home page.
  return discovery.enabled && basePath !== ''
    ? [...routes, { methods: ['GET'], url: basePath, handler: 'actuator' }]
    : routes;
}

export function pathOf(id: EndpointId, { endpoints: { web } }: ManagementProperties): string {
  const mapped = Object.entries(web.pathMapping).find(([name]) => uniform(name) === id)?.[1];
  return `${web.basePath}/${mapped?.replace(/^\//, '') ?? id}`;
}

/** Only the endpoint's own key allows it, so that neither `*` nor a default opens a way to change data. */
function mayWrite(id: EndpointId, { endpoint, endpoints }: ManagementProperties): boolean {
  const { maxPermitted = 'unrestricted' } = endpoints.access;
  const own = Object.entries(endpoint).find(([name]) => uniform(name) === id)?.[1];
  return own?.access === 'unrestricted' && maxPermitted === 'unrestricted';
}
