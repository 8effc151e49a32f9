import { type ApplicationContext, VernalError } from '@vernal/core';
import type { ServerProperties, WebServer } from '@vernal/starter-web';
import { starterBeans } from './starter-beans.js';
import { TestClient } from '../http/test-client.js';
import type { TestUser } from '../http/test-user.js';
import { TestUsers } from './test-users.js';

const WEB = '@vernal/starter-web';
const NEVER_A_BODY = new Set([204, 205, 304]);

/** A client for the application's server: over its port if it has one, and otherwise in memory. */
export async function connect(context: ApplicationContext): Promise<TestClient> {
  const servers = await starterBeans<WebServer>(context, WEB, 'WebServer');
  const server = servers.get('webServer') ?? [...servers.values()][0];
  if (!server) {
    throw new VernalError('The test asks for a client, and the application has no web server.', {
      code: 'VERNAL_TEST_NO_WEB_SERVER',
      fix: `add ${WEB} to "dependencies", and leave webEnvironment other than 'none'. "vernal why WebServer" tells more.`,
    });
  }
  const logIn = (user: TestUser): Record<string, string> => TestUsers.of(context).headersFor(user);
  if (server.url !== undefined) return new TestClient(server.url, (request) => fetch(request), logIn);
  const [properties] = (await starterBeans<ServerProperties>(context, WEB, 'ServerProperties')).values();
  const url = `http://localhost${properties?.servlet.contextPath ?? ''}`;
  return new TestClient(url, (request) => inject(server, request), logIn);
}

async function inject(server: WebServer, request: Request): Promise<Response> {
  const { pathname, search } = new URL(request.url);
  const reply = await server.inject({
    method: request.method as 'GET',
    url: pathname + search,
    headers: Object.fromEntries(request.headers),
    payload: request.body ? Buffer.from(await request.arrayBuffer()) : undefined,
  });
  const headers = Object.entries(reply.headers).flatMap(([name, values]) =>
    [values ?? []].flat().map((value): [string, string] => [name, String(value)]),
  );
  const hasBody = request.method !== 'HEAD' && !NEVER_A_BODY.has(reply.statusCode);
  return new Response(hasBody ? new Uint8Array(reply.rawPayload) : null, { status: reply.statusCode, headers });
}
