import { Socket } from 'node:net';
import { VernalError } from '@vernal/core';
import { summarize } from '../../sql/database-errors.js';
import { type Address, describeAddress, isUnixSocket, type ServerLocation } from '../../url/server-url.js';
import { waitAtMost, WaitTimeoutError } from '../waiting.js';
import { type Session, type SessionDriver, TlsDeclinedError } from './session.js';

/** MySQL blocks a host that breaks off many handshakes, so a server that has no TLS is not asked again for this long. */
const TLS_RECHECK = 60_000;
const GOODBYE_TIMEOUT = 1000;

/** A session, and the socket under it. */
export interface Link {
  readonly session: Session;
  readonly socket: Socket;
  readonly address: Address;
}

/** The other end began to answer, but the session was not ready in time. */
export class SlowLoginError extends WaitTimeoutError {}

/** Opens sessions on whichever of a URL's servers will do, with as much TLS as the URL asks for. */
export class Connector {
  readonly #driver: SessionDriver;
  readonly #location: ServerLocation;
  readonly #timeout: number;
  readonly #plainUntil = new Map<Address, number>();
  readonly #connecting = new Set<Socket>();
  #isAborted = false;

  constructor(driver: SessionDriver, location: ServerLocation, connectionTimeout: number) {
    this.#driver = driver;
    this.#location = location;
    // A host that is silent must leave time for the others.
    this.#timeout = location.connectTimeout ?? connectionTimeout / location.addresses.length;
  }

  async connect(): Promise<Link> {
    const { addresses, roles } = this.#location;
    const failures = new Map<Address, unknown>();
    const unreachable = new Set<Address>();
    for (const role of roles) {
      for (const address of addresses.filter((each) => !unreachable.has(each))) {
        try {
          const link = await this.connectTo(address, this.#timeout);
          if (role === 'any' || link.session.isReadOnly === (role === 'replica')) return link;
          void disconnect(link);
          failures.set(address, new Error(`it is not a ${role}`));
        } catch (error) {
          if (error instanceof VernalError || this.#isAborted) throw error;
          failures.set(address, error);
          unreachable.add(address);
        }
      }
    }
    if (failures.size === 1) throw [...failures.values()][0];
    const reasons = [...failures].map(([address, error]) => `${describeAddress(address)}: ${summarize(error)}`);
    throw new AggregateError([...failures.values()], reasons.join('; '));
  }

  async connectTo(address: Address, timeout: number): Promise<Link> {
    const { mode } = this.#location.tls;
    // A Unix socket never leaves the machine.
    if (mode === 'disable' || isUnixSocket(address)) return this.#open(address, false, timeout);
    if (mode !== 'prefer') return this.#open(address, true, timeout);
    try {
      if (Date.now() >= (this.#plainUntil.get(address) ?? 0)) return await this.#open(address, true, timeout);
    } catch (error) {
      if (!(error instanceof TlsDeclinedError)) throw error;
      this.#plainUntil.set(address, Date.now() + TLS_RECHECK);
    }
    return this.#open(address, false, timeout).catch((error: unknown) => {
      this.#plainUntil.delete(address);
      throw error;
    });
  }

  /** Breaks off the attempts that are under way. */
  abort(): void {
    this.#isAborted = true;
    for (const socket of this.#connecting) socket.destroy(new Error('The data source was closed.'));
  }

  async #open(address: Address, useTls: boolean, timeout: number): Promise<Link> {
    const socket = new Socket().on('error', () => {});
    this.#connecting.add(socket);
    try {
      const session = await waitAtMost(this.#driver.open(socket, address, useTls), timeout);
      return { session, socket, address };
    } catch (error) {
      socket.destroy();
      throw error instanceof WaitTimeoutError && socket.bytesRead > 0 ? new SlowLoginError(timeout) : error;
    } finally {
      this.#connecting.delete(socket);
    }
  }
}

/** Resolves once the socket has closed, which a server that does not answer can delay only for a moment. */
export async function disconnect({ session, socket }: Link): Promise<void> {
  if (socket.destroyed) return;
  const closed = new Promise((resolve) => socket.once('close', resolve));
  session.end();
  await waitAtMost(closed, GOODBYE_TIMEOUT).catch(() => socket.destroy());
}
