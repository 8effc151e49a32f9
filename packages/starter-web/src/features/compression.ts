import { Ordered } from '@vernal/core';
import { essenceOf, EVENT_STREAM_TYPE, isInRange } from '@vernal/boot/http/support';
import type { FastifyInstance } from 'fastify';
import type { ServerProperties } from '../server/server-properties.js';
import { FastifyCustomizer } from '../server/web-server.js';
import { load } from '../support/load.js';

export class CompressionCustomizer extends FastifyCustomizer {
  constructor(private readonly properties: ServerProperties['compression']) {
    super();
  }

  getOrder(): number {
    return Ordered.HIGHEST_PRECEDENCE + 200;
  }

  async customize(app: FastifyInstance): Promise<void> {
    if (!this.properties.enabled) return;
    const ranges = this.properties.mimeTypes.map(essenceOf);
    // A compressor would hold events back until it had enough of them.
    const isListed = (type: string): boolean =>
      type !== EVENT_STREAM_TYPE && ranges.some((range) => isInRange(type, range));
    // The plugin's own list can only be added to, and this header is its way of being told to leave a response alone.
    app.addHook('onSend', (request, reply, _payload, done) => {
      if (!isListed(essenceOf(reply.getHeader('content-type')?.toString())))
        request.headers['x-no-compression'] = 'true';
      done();
    });
    await app.register(load('@fastify/compress'), {
      threshold: this.properties.minResponseSize,
      customTypes: () => true,
      globalDecompression: false,
    });
  }
}
