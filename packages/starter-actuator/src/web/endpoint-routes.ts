import { Ordered } from '@vernal/core';
import {
  FastifyCustomizer,
  type FastifyInstance,
  type FastifyReply,
  type FastifyRequest,
  NoHandlerFoundError,
} from '@vernal/starter-web';
import { type Endpoint, type EndpointResponse, uniform } from '../endpoints/endpoint.js';
import type { ManagementProperties } from '../support/management-properties.js';

/** Serves the exposed endpoints under the base path, and a list of them at that path. */
export class EndpointRoutes extends FastifyCustomizer {
  constructor(
    private readonly endpoints: readonly Endpoint[],
    private readonly management: ManagementProperties,
    private readonly contextPath: string,
  ) {
    super();
  }

  /** With the controllers, so that the application's own plugins and hooks guard the endpoints too. */
  getOrder(): number {
    return Ordered.LOWEST_PRECEDENCE + 1;
  }

  customize(app: FastifyInstance): void {
    for (const endpoint of this.endpoints) {
      const path = this.#pathOf(endpoint);
      app.get(path, async (_request, reply) => send(reply, await endpoint.read()));
      if (this.#isWritable(endpoint)) app.post(path, (request, reply) => write(endpoint, request, reply));
      const { selector } = endpoint;
      if (selector === undefined) continue;
      const parameter = selector.startsWith('*') ? '*' : selector;
      app.get<{ Params: Record<string, string> }>(
        `${path}/${parameter === '*' ? '*' : `:${parameter}`}`,
        async ({ params }, reply) => send(reply, await endpoint.read(params[parameter])),
      );
    }
    const { basePath, discovery } = this.management.endpoints.web;
    // At the root, the list would take the place of the application's home page.
    if (discovery.enabled && basePath !== '')
      app.get(basePath, async (request, reply) => send(reply, this.#links(request)));
  }

  /** Only the endpoint's own key allows it, so that neither `*` nor a default opens a way to change data. */
  #isWritable(endpoint: Endpoint): boolean {
    const { maxPermitted = 'unrestricted' } = this.management.endpoints.access;
    const own = Object.entries(this.management.endpoint).find(([name]) => uniform(name) === endpoint.id)?.[1];
    return endpoint.write !== undefined && own?.access === 'unrestricted' && maxPermitted === 'unrestricted';
  }

  #pathOf({ id }: Endpoint): string {
    const mapped = Object.entries(this.management.endpoints.web.pathMapping).find(
      ([name]) => uniform(name) === id,
    )?.[1];
    return `${this.management.endpoints.web.basePath}/${mapped?.replace(/^\//, '') ?? id}`;
  }

  #links({ protocol, host }: FastifyRequest): EndpointResponse {
    const link = (path: string): object => ({
      href: `${protocol}://${host}${this.contextPath}${path}`,
      templated: path.endsWith('}'),
    });
    const links: Record<string, object> = { self: link(this.management.endpoints.web.basePath) };
    for (const endpoint of this.endpoints) {
      const { id, selector } = endpoint;
      links[id] = link(this.#pathOf(endpoint));
      if (selector) links[`${id}-${selector.replace('*', '')}`] = link(`${this.#pathOf(endpoint)}/{${selector}}`);
    }
    return { body: { _links: links } };
  }
}

/** A page of another site can make a browser post a form, but not JSON. */
async function write(endpoint: Endpoint, request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
  if (!/^application\/json\s*(?:;|$)/i.test(request.headers['content-type'] ?? '')) {
    return send(reply, { status: 415, body: { detail: 'Send the request as application/json.' } });
  }
  return send(reply, await endpoint.write!(request.body));
}

export function send(reply: FastifyReply, response: EndpointResponse | undefined): FastifyReply {
  if (!response) throw new NoHandlerFoundError();
  const { status = 200, headers, body } = response;
  return reply
    .code(status)
    .headers({ 'cache-control': 'no-store', 'x-content-type-options': 'nosniff', ...headers })
    .send(body);
}
