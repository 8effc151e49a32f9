import type { IncomingMessage } from 'node:http';

const ACCEPTED = /^[\w.:=+/@-]{1,128}$/;

/** Ids that tell the requests of many processes apart. One from `header` is kept if it is plainly an id. */
export function createRequestIds(header: string | undefined): (request: IncomingMessage) => string {
  // They are no secret, so this spares start-up the loading of node:crypto.
  const process = `${Math.random().toString(36).slice(2, 10)}-`;
  let count = 0;
  const next = (): string => process + ++count;
  if (header === undefined) return next;
  const name = header.toLowerCase();
  return ({ headers }) => {
    const given = headers[name];
    return typeof given === 'string' && ACCEPTED.test(given) ? given : next();
  };
}
