import type { Socket } from 'node:net';
import type { Logger } from '@vernal/core';
import { ProblemDetail } from '@vernal/boot/http';
import { PROBLEM_TYPE } from '@vernal/boot/http/support';
import { responseOf } from '../support/sockets.js';

const PROBLEMS: Readonly<Record<string, readonly [number, string]>> = {
  ERR_HTTP_REQUEST_TIMEOUT: [408, 'The request took too long to arrive.'],
  HPE_HEADER_OVERFLOW: [431, 'The headers are too large.'],
};

/** Answers what Node refuses before there is a request to route: bad syntax, too many headers, a slow client. */
export function answerClientError(error: NodeJS.ErrnoException, socket: Socket, logger: Logger): void {
  if (error.code !== 'ECONNRESET' && socket.writable && !responseOf(socket)?.headersSent) {
    const [status, detail] = PROBLEMS[error.code ?? ''] ?? [400, 'The request is not valid HTTP.'];
    logger.debug(`Refused a connection with ${status}`, { code: error.code });
    const problem = new ProblemDetail(status, { detail });
    const body = JSON.stringify(problem);
    const head = [`HTTP/1.1 ${status} ${problem.title}`, 'Connection: close', `Content-Type: ${PROBLEM_TYPE}`];
    socket.write([...head, `Content-Length: ${Buffer.byteLength(body)}`, '', body].join('\r\n'));
  }
  socket.destroy();
}
