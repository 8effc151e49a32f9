import type { Server, ServerResponse } from 'node:http';
import { backlogUnderTls } from '../support/sockets.js';

/**
 * Closes a connection whose client has stopped reading its response. Node's timer counts any progress of a write as
 * activity, so a slow download goes on, and so does a quiet stream or a slow controller, which have nothing unsent.
 */
export function limitStalledWrites(server: Server, timeout: number): void {
  // A customizer's `connectionTimeout` uses the same timer, and is stricter.
  if (timeout === 0 || server.timeout > 0) return;
  const backlogs = new WeakMap<ServerResponse, number>();

  function closeIfStalled(this: ServerResponse): void {
    if (this.writableLength === 0) return;
    const backlog = this.socket ? backlogUnderTls(this.socket) : undefined;
    if (backlog === undefined || backlog === backlogs.get(this)) return void this.destroy();
    backlogs.set(this, backlog);
    this.setTimeout(timeout);
  }

  server.prependListener('request', ({ socket }, response) => {
    response.on('timeout', closeIfStalled).setTimeout(timeout);
    // Only a keep-alive timeout replaces the timer, which would otherwise close the idle connection.
    if (server.keepAliveTimeout === 0) response.once('finish', () => socket.setTimeout(0));
  });
}
