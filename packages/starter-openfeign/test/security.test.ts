// Tokens in an application that the security starter protects, and that calls itself.
import { generateKeyPairSync, sign } from 'node:crypto';
import { ImportAutoConfiguration, SpringApplication } from '@vernal/boot';
import {
  Authentication,
  AuthenticationPrincipal,
  BearerTokenAutoConfiguration,
  MethodSecurityAutoConfiguration,
  ResourceServerAutoConfiguration,
  SecurityAutoConfiguration,
} from '@vernal/starter-security';
import {
  RequestContextAutoConfiguration,
  RestController,
  WebMvcAutoConfiguration,
  WebServerAutoConfiguration,
} from '@vernal/starter-web';
import { expect, it, onTestFinished } from 'vitest';
import { freePort } from '../../../test/support/server-process.js';
import { EnableFeignClients, GetMapping, PathVariable, RestClient, RestClientResponseError } from '../src/index.js';
import { configOf, json, serve } from './support.js';

@RestController()
class Controller {
  constructor(private readonly rest: RestClient) {}

  @GetMapping('/me') me(@AuthenticationPrincipal() { name }: Authentication) {
    return name;
  }
  @GetMapping('/via/{client}') via(@PathVariable('client') client: string) {
    return this.rest
      .named(client)
      .get('/me')
      .catch((error: RestClientResponseError) => `refused with ${error.status}`);
  }
}

@ImportAutoConfiguration(
  WebServerAutoConfiguration,
  WebMvcAutoConfiguration,
  RequestContextAutoConfiguration,
  MethodSecurityAutoConfiguration,
  SecurityAutoConfiguration,
  ResourceServerAutoConfiguration,
  BearerTokenAutoConfiguration,
)
@EnableFeignClients({ clients: [] })
class App {}

it("sends each caller's token, the application's own, or none, as each client is told", async () => {
  const { publicKey, privateKey } = generateKeyPairSync('ed25519');
  const tokenOf = (sub) => {
    const parts = [{ alg: 'EdDSA' }, { sub, iss: provider.url, aud: 'shop', exp: Math.round(Date.now() / 1000) + 600 }];
    const signed = parts.map((part) => Buffer.from(JSON.stringify(part)).toString('base64url')).join('.');
    return `${signed}.${sign(null, Buffer.from(signed), privateKey).toString('base64url')}`;
  };
  const provider = await serve(({ url: path }, response) =>
    json(
      response,
      path === '/keys'
        ? { keys: [publicKey.export({ format: 'jwk' })] }
        : { access_token: tokenOf('shop'), expires_in: 600 },
    ),
  );
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const oauth2 = {
    'resourceserver.jwt.issuer-uri': provider.url,
    'resourceserver.jwt.jwk-set-uri': `${provider.url}/keys`,
    'resourceserver.jwt.jws-algorithms': 'EdDSA',
    'resourceserver.jwt.audiences': 'shop',
    'client.registration.shop.client-id': 'shop',
    'client.registration.shop.client-secret': 'secret',
    'client.registration.shop.authorization-grant-type': 'client_credentials',
    'client.provider.shop.token-uri': `${provider.url}/token`,
  };
  const overrides = {
    'server.address': '127.0.0.1',
    'server.port': port,
    'logging.level.root': 'off',
    'spring.cloud.openfeign.rest-clients': 'relay,own,plain',
    ...configOf('default', { url }),
    ...configOf('relay', { 'token-relay': true }),
    ...configOf('own', { 'client-registration-id': 'shop' }),
    ...Object.fromEntries(Object.entries(oauth2).map(([key, value]) => [`spring.security.oauth2.${key}`, value])),
  };
  const options = { embedded: true, bannerMode: 'off', webApplicationType: 'servlet', overrides };
  const context = await new SpringApplication([App, Controller], options).run([]);
  onTestFinished(() => context.close());

  const seenBy = async (client, user) =>
    (await fetch(`${url}/via/${client}`, { headers: { authorization: `Bearer ${tokenOf(user)}` } })).text();
  const users = Array.from({ length: 10 }, (_, index) => `user-${index}`);
  expect(await Promise.all(users.map((user) => seenBy('relay', user)))).toEqual(users);
  expect([await seenBy('own', 'ann'), await seenBy('plain', 'ann')]).toEqual(['shop', 'refused with 401']);
  // The connection that a caller's request has opened does not carry that caller on.
  await expect(context.getBean(RestClient).named('relay').get('/me')).rejects.toMatchObject({ status: 401 });
});
