import type { Server, ServerResponse } from 'node:http';

/**
 * Closes a connection whose client has stopped reading its response. Node's timer counts any progress of a write as
 * activity, so a slow download goes on, and so does a quiet stream or a slow controller, which have nothing unsent.
 */
export function limitStalledWrites(server: Server, timeout: number): void {
  // A customizer's `connectionTimeout` uses the same timer, and is stricter.
  if (timeout === 0 || server.timeout > 0) return;
  server.prependListener('request', ({ socket }, response) => {
    response.setTimeout(timeout, closeIfStalled);
    // Only a keep-alive timeout replaces the timer, which would otherwise close the idle connection.
    if (server.keepAliveTimeout === 0) response.once('finish', () => socket.setTimeout(0));
  });
}

function closeIfStalled(this: ServerResponse): void {
  if (this.writableLength > 0) this.destroy();
}
