import type { Server } from 'node:http';
import type { Http2Stream } from 'node:http2';
import type { Socket } from 'node:net';
import { writeProgressOf } from '../support/sockets.js';

/**
 * Closes a connection whose client has stopped reading its response. A slow download goes on, and so does a quiet stream
 * or a slow controller, which have nothing unsent. A socket's own timer cannot serve: any byte from the client restarts it.
 */
export function limitStalledWrites(server: Server, timeout: number): void {
  if (timeout === 0) return;
  server.on('connection', (socket: Socket) => {
    let stalledAt: number | undefined;
    const timer = setInterval(() => {
      const { sent, unsent } = writeProgressOf(socket);
      if (unsent > 0 && sent === stalledAt) socket.destroy();
      stalledAt = unsent > 0 ? sent : undefined;
    }, timeout).unref();
    socket.once('close', () => clearInterval(timer));
  });
  // With HTTP/2, which a customizer may ask for, a client can stall one response and still read its connection.
  server.on('stream', (stream: Http2Stream) => {
    stream.on('timeout', () => stream.writableLength > 0 && stream.destroy()).setTimeout(timeout);
  });
}
