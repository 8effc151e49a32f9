import type { ServerResponse } from 'node:http';
import type { Socket } from 'node:net';

const LINGER = 2000;

/** The response that a connection is sending. Node offers no public way to ask. */
export function responseOf(socket: Socket): ServerResponse | undefined {
  return (socket as { _httpMessage?: ServerResponse | null })._httpMessage ?? undefined;
}

/**
 * How many bytes a TCP connection has handed to the system, and how many wait. Only this shows the progress of one large
 * write, and Node offers no public way to ask.
 */
export function writeProgressOf(socket: Socket): { sent: number; unsent: number } {
  const { _handle: handle } = socket as { _handle?: { bytesWritten?: number; writeQueueSize?: number } | null };
  const { bytesWritten = 0, writeQueueSize = 0 } = handle ?? {};
  return { sent: bytesWritten - writeQueueSize, unsent: writeQueueSize };
}

/**
 * Makes a connection discard input for a moment after its last response. Closing it with input unread would reset it,
 * and a client that is still sending a body would get that reset in place of the refusal.
 */
export function lingerOnClose(socket: Socket): void {
  socket.destroySoon = () => {
    const timer = setTimeout(() => socket.destroy(), LINGER).unref();
    socket.once('close', () => clearTimeout(timer)).end();
  };
}
