import { essenceOf, isInRange } from '@vernal/boot/http/support';
import type { FastifyRequest, preParsingHookHandler } from 'fastify';
import { ResponseStatusError } from '../http/response-status-error.js';
import { type Route, takes } from '../mapping/route.js';

/** Refuses, before it is read, a body that the route could only misread. Nothing for a route that takes any. */
export function contentCheckFor({ consumes, bound, httpMethods }: Route): preParsingHookHandler | undefined {
  const [usual] = consumes;
  const bodies = bound.filter(({ source }) => source === 'body' || source === 'part');
  const mayReadForm = takes(bound, 'query') && httpMethods.some((verb) => verb !== 'GET' && verb !== 'HEAD');
  const readsContent = bodies.length > 0 ? bodies.some(({ raw }) => raw !== 'bytes') : mayReadForm;
  if (usual === undefined && !readsContent) return undefined;

  return (request, _reply, payload, done) => {
    const { 'content-type': header, 'content-encoding': coding } = request.headers;
    // A plugin that decompresses requests has put a stream of its own in the request's place.
    if (readsContent && isCoded(coding) && payload === request.raw && hasBody(request)) {
      const headers = { 'accept-encoding': 'identity' };
      return done(new ResponseStatusError(415, 'The body must not be compressed.', { headers }));
    }
    if (header === usual || usual === undefined || !hasBody(request)) return done();
    const type = essenceOf(header);
    if (consumes.some((range) => isInRange(type, range))) return done();
    const accept = consumes.join(', ');
    done(new ResponseStatusError(415, `The body must be ${consumes.join(' or ')}.`, { headers: { accept } }));
  };
}

/** Some clients put their character set in `Content-Encoding`, which changes no byte. */
function isCoded(coding: string | undefined): boolean {
  return coding !== undefined && !/^(identity|utf-?8)?$/i.test(coding);
}

function hasBody({ headers }: FastifyRequest): boolean {
  return headers['transfer-encoding'] !== undefined || (headers['content-length'] ?? '0') !== '0';
}
