import type { Socket } from 'node:net';
import { VernalError } from '@vernal/core';
import type Pg from 'pg';

/**
 * Logs in only by SCRAM-SHA-256-PLUS, which proves that the other end of this very TLS connection knows the password.
 * pg alone merely prefers it, and would send the password to a server that asked for it in another way.
 */
export async function requireChannelBinding(client: Pg.Client, socket: Socket): Promise<void> {
  if (!('enableChannelBinding' in client)) throw unmet('this release of pg has none', 'run "npm install pg@latest".');
  const refusal = unmet('the server does not offer it', 'let the server authenticate this user by scram-sha-256.');
  let isBound = false;
  await new Promise((resolve, reject) => {
    const refuse = (): void => {
      reject(refusal);
      socket.destroy();
    };
    // These listeners come before pg's own, so the socket is gone before it can answer.
    client.connection
      .once('authenticationCleartextPassword', refuse)
      .once('authenticationMD5Password', refuse)
      .on('authenticationSASL', ({ mechanisms }: { mechanisms: string[] }) => {
        if (!mechanisms.includes('SCRAM-SHA-256-PLUS')) refuse();
      })
      .once('authenticationSASLFinal', () => (isBound = true));
    client.connect().then(resolve, reject);
  });
  if (!isBound) throw refusal;
}

function unmet(reason: string, fix: string): VernalError {
  return new VernalError(`The data source's URL requires channel binding, and ${reason}.`, {
    code: 'VERNAL_CONNECTION_FAILED',
    fix,
  });
}
