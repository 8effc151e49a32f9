import { ConfigurationProperties, duration } from '@vernal/boot';
import { Ordered } from '@vernal/core';
import type { FastifyCorsOptions } from '@fastify/cors';
import { HTTP_METHODS } from '@vernal/boot/http/support';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { FastifyCustomizer } from '../server/web-server.js';
import { load } from '../support/load.js';
import { origins, toMatcher } from './origin-pattern.js';

/** The `spring.web.cors.*` properties. */
export class CorsProperties extends ConfigurationProperties(
  'spring.web.cors',
  z
    .object({
      allowedOrigins: origins
        .default([])
        .describe('The origins whose pages may call the application, or * for all. CORS is off without any.'),
      allowedOriginPatterns: origins
        .default([])
        .describe('Origins in which * stands for any text, and :[*] or :[8080,8081] for ports.'),
      allowedMethods: z
        .array(z.string())
        .default(['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE'])
        .describe('The verbs that those pages may use.'),
      allowedHeaders: z.array(z.string()).default(['*']).describe('The headers that those pages may send.'),
      exposedHeaders: z.array(z.string()).default([]).describe('The response headers that those pages may read.'),
      allowCredentials: z.boolean().default(false).describe('Whether those pages may send cookies.'),
      maxAge: duration('s')
        .prefault('30m')
        .describe('How long a browser may remember the answer to a preflight request.'),
    })
    .refine(
      ({ allowCredentials, allowedOrigins, allowedOriginPatterns }) =>
        !(allowCredentials && [...allowedOrigins, ...allowedOriginPatterns].includes('*')),
      {
        path: ['allowCredentials'],
        message: 'With * as an origin, this would let every site act as your users. List the origins',
      },
    ),
) {}

export class CorsCustomizer extends FastifyCustomizer {
  constructor(private readonly properties: CorsProperties) {
    super();
  }

  /** Early, so that a preflight needs no credentials and a refusal by another plugin can still be read. */
  getOrder(): number {
    return Ordered.HIGHEST_PRECEDENCE + 100;
  }

  async customize(app: FastifyInstance): Promise<void> {
    const { allowedOrigins, allowedOriginPatterns, allowedMethods, allowedHeaders, exposedHeaders } = this.properties;
    const allowed = [...allowedOrigins, ...allowedOriginPatterns];
    if (allowed.length === 0) return;
    const options: FastifyCorsOptions = {
      origin: allowed.includes('*') ? '*' : allowed.map(toMatcher),
      methods: allowedMethods.includes('*') ? [...HTTP_METHODS] : allowedMethods.map((verb) => verb.toUpperCase()),
      // Without a list, the plugin allows the headers that were asked for.
      ...(!allowedHeaders.includes('*') && { allowedHeaders: [...allowedHeaders] }),
      ...(exposedHeaders.length > 0 && { exposedHeaders: [...exposedHeaders] }),
      credentials: this.properties.allowCredentials,
      maxAge: Math.round(this.properties.maxAge / 1000),
    };
    const plain = { ...options, preflight: false };
    await app.register(load('@fastify/cors'), {
      delegator: (request, done) => done(null, isPreflight(request) ? options : plain),
    });
  }
}

function isPreflight({ method, headers }: FastifyRequest): boolean {
  return method === 'OPTIONS' && headers.origin !== undefined && 'access-control-request-method' in headers;
}
