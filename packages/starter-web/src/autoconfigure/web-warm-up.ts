import { BuildWarmUp, type StartSample } from '@vernal/boot';
import { GetMapping } from '@vernal/boot/http';
import type { FastifyInstance } from 'fastify';
import { RestController } from '../annotations/controller.js';
import { FastifyCustomizer } from '../server/web-server.js';
import { load } from '../support/load.js';
import { RequestContextAutoConfiguration } from './request-context.js';
import { WebMvcAutoConfiguration } from './web-mvc.js';
import { WebServerAutoConfiguration } from './web-server.js';

/** Puts Fastify and the way of a request into a build's code cache, with a server that has no port. */
export class WebWarmUp extends BuildWarmUp {
  async warmUp(start: StartSample): Promise<void> {
    let fastify: FastifyInstance | undefined;

    @RestController()
    class SampleController extends FastifyCustomizer {
      customize(app: FastifyInstance): void {
        fastify = app;
      }

      @GetMapping('/')
      get(): object {
        return {};
      }
    }

    await start(
      [SampleController, WebServerAutoConfiguration, WebMvcAutoConfiguration, RequestContextAutoConfiguration],
      {
        'spring.main.web-application-type': 'servlet',
        'server.port': -1,
      },
    );
    // `inject` would load a library that no start needs, and the cache would grow by it.
    const { IncomingMessage, ServerResponse } = load('node:http');
    const { Socket } = await import('node:net');
    const request = Object.assign(new IncomingMessage(new Socket()), { method: 'GET', url: '/' });
    fastify!.routing(request, new ServerResponse(request));
    await new Promise(setImmediate);
  }
}
