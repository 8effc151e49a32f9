import { AnnotationMetadata, type ApplicationContext, type Class } from '@vernal/core';
import type { DeclaredRoute } from '@vernal/starter-web';
import { Endpoint, ENDPOINT_IDS, type EndpointId, SELECTORS, uniform } from '../endpoints/endpoint.js';
import { availabilityOf, otherEndpoints } from '../endpoints/exposure.js';
import type { ManagementProperties } from '../support/management-properties.js';

/** What decides an endpoint's routes. */
interface Shape {
  readonly id: EndpointId;
  readonly selector: string | undefined;
  readonly canWrite: boolean;
}

/** The route that lists the endpoints has no id. */
type EndpointRoute = DeclaredRoute & { readonly id?: EndpointId };

/** The exposed endpoints, as far as they can be known before any exists. */
export function exposedShapes(context: ApplicationContext): Shape[] {
  const own = ENDPOINT_IDS.filter((id) => availabilityOf(id, context.environment).match);
  const others = otherEndpoints(context).flatMap(({ id, match, source }) =>
    match ? shapeOf(id, source instanceof AnnotationMetadata ? source.type : source.returnType) : [],
  );
  const shapes = [...own.map((id) => ({ id, selector: SELECTORS[id], canWrite: false })), ...others];
  return [...new Map(shapes.map((shape) => [shape.id, shape])).values()];
}

/** One whose class is not declared is taken to have every route that an endpoint can have. */
function shapeOf(id: EndpointId, type: Class | undefined): Shape {
  if (!(type?.prototype instanceof Endpoint)) return { id, selector: '*', canWrite: true };
  const read = AnnotationMetadata.introspect(type)
    .getMethods()
    .find(({ methodName }) => methodName === 'read');
  return { id, selector: read?.parameters.length === 0 ? undefined : '*', canWrite: 'write' in type.prototype };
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
export function mayWrite(id: EndpointId, { endpoint, endpoints }: ManagementProperties): boolean {
  const { maxPermitted = 'unrestricted' } = endpoints.access;
  const own = Object.entries(endpoint).find(([name]) => uniform(name) === id)?.[1];
  return own?.access === 'unrestricted' && maxPermitted === 'unrestricted';
}
