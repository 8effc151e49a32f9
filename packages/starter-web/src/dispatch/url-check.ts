import type { onRequestHookHandler } from 'fastify';
import { ResponseStatusError } from '../http/response-status-error.js';
import { dotSegmentError } from '../interceptors/interceptors.js';
import { hasDotSegment, type PathParams } from '../mapping/request-path.js';

/** Refuses a URL whose values a method or an interceptor could only misread. */
export const checkUrl: onRequestHookHandler = ({ url, params }, _reply, done) => {
  const hasEscapes = url.includes('%');
  // The router refuses such a path, but hands on such a query undecoded.
  if (hasEscapes && !isDecodable(url))
    return done(new ResponseStatusError(400, 'The query is not percent-encoded UTF-8. Send a percent sign as %25.'));
  done((hasEscapes || url.includes('.')) && hasDotSegment(params as PathParams) ? dotSegmentError() : undefined);
};

function isDecodable(url: string): boolean {
  try {
    decodeURIComponent(url);
    return true;
  } catch {
    return false;
  }
}
