import type { Logger } from '@vernal/core';
import type { FastifyRequest } from '@vernal/starter-web';
import ipaddr from 'ipaddr.js';

/** Some proxies write the client's port too, which is different for each connection. */
const WITH_PORT = /^(?:\[(.+)\](?::\d+)?|([\d.]+):\d+)$/;

/** Tells callers apart by their network address. Which proxies are believed is the server's business. */
export class ClientAddresses {
  #hasWarned = false;

  constructor(
    private readonly ipv6PrefixLength: number,
    private readonly logger: Logger,
  ) {}

  /** An IPv4 address, or the network of an IPv6 address, since one subscriber has all the addresses in it. */
  of(request: FastifyRequest): string {
    this.#warnOfProxy(request);
    const text = (request.ip ?? '').replace(WITH_PORT, '$1$2');
    if (!ipaddr.isValid(text)) return 'unknown';
    const address = ipaddr.process(text);
    if (address.kind() === 'ipv4') return address.toString();
    const mask = ipaddr.IPv6.subnetMaskFromPrefixLength(this.ipv6PrefixLength).toByteArray();
    return ipaddr.fromByteArray(address.toByteArray().map((byte, at) => byte & mask[at]!)).toString();
  }

  #warnOfProxy({ headers, ip, socket }: FastifyRequest): void {
    const forwarded = headers['x-forwarded-for'];
    if (this.#hasWarned || forwarded === undefined || ip !== socket.remoteAddress || forwarded === ip) return;
    this.#hasWarned = true;
    this.logger.warn(
      `A request from ${ip} has an X-Forwarded-For header, which is not believed. If that is your proxy, all its clients ` +
        'share one limit: set server.forward-headers-strategy to native, and check server.trusted-proxies.',
    );
  }
}
