import type { FastifyInstance } from 'fastify';
import { describe, expect, it } from 'vitest';
import { listen } from './listen.js';

/** Stands in for a machine that refuses some addresses, which a test cannot arrange for real. */
function machineThatRefuses(refusals: Record<string, string>): FastifyInstance {
  let address: string;
  const tryHost = async ({ host }: { host: string }): Promise<void> => {
    if (refusals[host]) throw Object.assign(new Error(refusals[host]), { code: refusals[host] });
    address = host;
  };
  return { listen: tryHost, server: { address: () => ({ address }) } } as unknown as FastifyInstance;
}

describe('listening', () => {
  const binding = { port: 80, address: undefined, prefix: 'management.server' };

  it('takes every address by default, and every IPv4 address without IPv6', async () => {
    expect(await listen(machineThatRefuses({}), binding)).toEqual({ address: '::' });
    expect(await listen(machineThatRefuses({ '::': 'EAFNOSUPPORT' }), binding)).toEqual({ address: '0.0.0.0' });
  });

  it('names the property to change', async () => {
    await expect(listen(machineThatRefuses({ '::': 'EACCES' }), binding)).rejects.toThrow(
      'set management.server.port to 1024',
    );
    await expect(listen(machineThatRefuses({ other: 'ENOTFOUND' }), { ...binding, address: 'other' })).rejects.toThrow(
      'set management.server.address',
    );
  });
});
