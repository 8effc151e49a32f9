import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import Provider from 'oidc-provider';

export const CLIENT_SECRET = 'a secret of the shop';

/** A real OpenID Connect provider on loopback, whose pages need nothing from any other host. */
export async function startProvider(applicationUrl: string) {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const provider = new Provider(issuer, {
    clients: [
      {
        client_id: 'shop',
        client_secret: CLIENT_SECRET,
        redirect_uris: ['corp', 'partner'].map((id) => `${applicationUrl}/login/oauth2/code/${id}`),
        post_logout_redirect_uris: [`${applicationUrl}/bye`],
      },
    ],
    jwks: { keys: [privateKey.export({ format: 'jwk' })] },
    cookies: { keys: ['cookie key'] },
    pkce: { required: () => true },
    claims: { openid: ['sub'], email: ['email', 'email_verified'], profile: ['name'] },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    findAccount: (_context, sub) => ({
      accountId: sub,
      claims: () => ({ sub, email: `${sub}@example.com`, email_verified: sub !== 'eve' }),
    }),
    renderError: (context, out) => void (context.body = out),
    features: {
      devInteractions: { enabled: false },
      rpInitiatedLogout: {
        logoutSource: (context, form) => {
          context.body = `<!doctype html>${form}<button form="op.logoutForm" name="logout" value="yes">Confirm</button>`;
        },
      },
    },
  });

  const handle = provider.callback();
  const state = { isDown: false, requests: 0 };
  const answer = async (request: IncomingMessage, response: ServerResponse) => {
    state.requests++;
    if (state.isDown) return void response.writeHead(502).end();
    if (!request.url!.startsWith('/interaction/')) return handle(request, response);
    if (request.method === 'GET')
      return void response.setHeader('content-type', 'text/html').end('<form method="post"><input name="user"></form>');
    const accountId = new URLSearchParams(await text(request)).get('user');
    if (!accountId) return provider.interactionFinished(request, response, { error: 'access_denied' });
    const grant = new provider.Grant({ accountId, clientId: 'shop' });
    grant.addOIDCScope('openid email');
    grant.rejectOIDCScope('profile');
    await provider.interactionFinished(request, response, {
      login: { accountId },
      consent: { grantId: await grant.save() },
    });
  };
  server.on('request', (request, response) => void answer(request, response));
  return { issuer, state, close: () => server.close().closeAllConnections() };
}
