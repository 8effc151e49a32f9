import { once } from 'node:events';
import { connect } from 'node:net';
import { ImportAutoConfiguration, SpringApplication } from '@vernal/boot';
import { expect, it } from 'vitest';
import {
  PostMapping,
  RestController,
  WebMvcAutoConfiguration,
  WebServer,
  WebServerAutoConfiguration,
} from '../src/index.js';

@RestController()
@ImportAutoConfiguration(WebServerAutoConfiguration, WebMvcAutoConfiguration)
class Shop {
  @PostMapping() order() {
    return 'ordered';
  }
}

it('answers a request that is sent on an idle connection as the shutdown begins', async () => {
  const overrides = { 'server.address': '127.0.0.1', 'server.port': 0, 'logging.level.root': 'off' };
  await using context = await new SpringApplication(Shop, {
    embedded: true,
    bannerMode: 'off',
    webApplicationType: 'servlet',
    overrides,
  }).run([]);
  const server = context.getBean(WebServer);
  const request = 'POST / HTTP/1.1\r\nHost: shop\r\nContent-Length: 0\r\n\r\n';
  let received = '';
  const socket = connect(server.port, '127.0.0.1').on('data', (chunk) => (received += chunk.toString()));
  socket.write(request);
  await once(socket, 'data');

  const stopped = server.stop(new AbortController().signal);
  socket.write(request);
  await Promise.all([stopped, once(socket, 'close')]);
  expect(received.match(/ordered/g)).toHaveLength(2);
});
