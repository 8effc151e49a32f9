import type { AddressInfo } from 'node:net';
import { VernalError } from '@vernal/core';
import type { FastifyInstance } from 'fastify';

export interface Binding {
  readonly port: number;
  readonly address: string | undefined;
  /** Of the properties that set the two. */
  readonly prefix: string;
}

/** Opens the port, or throws an error that says why it cannot and what to change. */
export async function listen(app: FastifyInstance, binding: Binding): Promise<AddressInfo> {
  const { port, address } = binding;
  try {
    // For `localhost`, Fastify would open a second server, whose connections a shutdown could not reach.
    if (address !== undefined) await app.listen({ port, host: address === 'localhost' ? '127.0.0.1' : address });
    else await listenEverywhere(app, port);
  } catch (error) {
    throw explain(error as NodeJS.ErrnoException, binding);
  }
  return app.server.address() as AddressInfo;
}

async function listenEverywhere(app: FastifyInstance, port: number): Promise<void> {
  try {
    await app.listen({ port, host: '::' });
  } catch (error) {
    const hasNoIpv6 = ['EAFNOSUPPORT', 'EADDRNOTAVAIL', 'EPROTONOSUPPORT'].includes(
      (error as NodeJS.ErrnoException).code!,
    );
    if (!hasNoIpv6) throw error;
    await app.listen({ port, host: '0.0.0.0' });
  }
}

function explain({ code, message }: NodeJS.ErrnoException, { port, address, prefix }: Binding): VernalError {
  const facts = { port, address };
  if (code === 'EADDRINUSE') {
    return new VernalError(`The web server cannot start, because port ${port} is already in use.`, {
      code: 'VERNAL_PORT_IN_USE',
      facts,
      fix: `stop the process that listens on port ${port}, or set ${prefix}.port to another (0 picks a free one).`,
    });
  }
  return new VernalError(`The web server cannot listen on port ${port} of ${address ?? 'this machine'}: ${message}`, {
    code: 'VERNAL_CANNOT_LISTEN',
    facts,
    fix:
      code === 'EACCES'
        ? `set ${prefix}.port to 1024 or above, which needs no privileges.`
        : `set ${prefix}.address to an address of this machine, or leave it out.`,
  });
}
