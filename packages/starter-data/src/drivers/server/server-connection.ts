import type { QueryResult } from 'kysely';
import type { Row } from '../../values/values.js';
import type { DriverCall } from '../connection.js';
import { connectionLost, driverField } from '../errors.js';
import { waitAtMost, WaitTimeoutError } from '../waiting.js';
import { type Connector, disconnect, type Link, SlowLoginError } from './connector.js';
import type { Session, SessionIdentity } from './session.js';

const CLOSED_BY_PEER = 'the server or the network closed it';
const UNREACHABLE: readonly unknown[] = ['ETIMEDOUT', 'EHOSTUNREACH', 'ENETUNREACH'];

/** In milliseconds. */
export interface ConnectionLimits {
  readonly deadPeerTimeout: number;
  readonly queryTimeout: number | undefined;
}

/**
 * A session whose every wait ends. A slow statement and a dead server are equally silent, so after a silence a second
 * connection asks the server which it is. TCP's keep-alive cannot tell: a frozen server's kernel still answers it.
 */
export class ServerConnection {
  readonly #link: Link;
  readonly #connector: Connector;
  readonly #queryTimeout: number | undefined;
  /** The dead-peer timeout covers a silence, the question, and another silence. */
  readonly #patience: number;
  #waiter: { readonly reject: (error: Error) => void; suspectAt?: number } | undefined;
  #failure: Error | undefined;
  #cancelling: Promise<void> | undefined;

  constructor(link: Link, connector: Connector, { deadPeerTimeout, queryTimeout }: ConnectionLimits) {
    this.#link = link;
    this.#connector = connector;
    this.#queryTimeout = queryTimeout;
    this.#patience = Math.ceil(deadPeerTimeout / 3);
    link.socket.setKeepAlive(true, this.#patience).setTimeout(this.#patience);
    link.socket.on('timeout', () => void this.#checkPeer());
    // A turn later, so that the driver's own error, which says more, comes first.
    link.socket.once('close', () => setImmediate(() => this.#fail(CLOSED_BY_PEER)));
  }

  get isOpen(): boolean {
    return !this.#link.socket.destroyed && !this.#failure;
  }

  /** After a failover, only a new connection finds the new primary. */
  get isReusable(): boolean {
    return this.isOpen && !this.#link.session.hasRefusedWrite;
  }

  /** An idle connection does not keep the process alive. */
  set isIdle(isIdle: boolean) {
    if (isIdle) this.#link.socket.unref();
    else this.#link.socket.ref();
  }

  execute(sql: string, parameters: readonly unknown[] = []): Promise<QueryResult<Row>> {
    return this.#watch(() => this.#link.session.execute(sql, parameters));
  }

  lend<T>(call: DriverCall<T>): Promise<T> {
    return this.#watch(() => this.#link.session.lend(call));
  }

  async *stream(sql: string, parameters: readonly unknown[], chunkSize: number): AsyncGenerator<Row> {
    const rows = this.#link.session.stream(sql, parameters, chunkSize);
    const next = (): Promise<IteratorResult<Row>> => this.#watch(() => rows.next());
    try {
      for (let step = await next(); !step.done; step = await next()) yield step.value;
    } finally {
      if (this.isOpen) await this.#watch(() => rows.return(undefined));
    }
  }

  /** Closes politely, unless a statement is running. */
  async close(): Promise<void> {
    if (this.#waiter) return this.destroy('it was closed while a statement ran');
    this.#failure ??= connectionLost('it was closed');
    await disconnect(this.#link);
  }

  /** Stops the statement that is running. The next one waits for that, so that it cannot be stopped in its place. */
  cancel(): void {
    if (!this.#waiter || !this.isOpen || !this.#link.session.identity) return;
    const done = (): void => {
      this.#cancelling = undefined;
    };
    this.#cancelling ??= this.#ask((side, identity) => side.cancel(identity)).then(done, done);
  }

  destroy(reason: string): void {
    // The server does not notice a closed socket while it runs a statement, and would keep its locks.
    this.cancel();
    this.#fail(reason);
  }

  #watch<T>(work: () => Promise<T>): Promise<T> {
    if (this.#failure) return Promise.reject(this.#failure);
    return new Promise((resolve, reject) => {
      const limit = this.#queryTimeout;
      const timer = limit ? setTimeout(() => this.destroy(`a statement took over ${limit} ms`), limit) : undefined;
      const settling =
        <V>(settle: (outcome: V) => void) =>
        (outcome: V): void => {
          this.#waiter = undefined;
          clearTimeout(timer);
          settle(outcome);
        };
      this.#waiter = { reject: settling(reject) };
      (this.#cancelling?.then(work) ?? work()).then(settling(resolve), (error: unknown) =>
        this.isOpen ? settling(reject)(error) : this.#fail(CLOSED_BY_PEER, error),
      );
    });
  }

  #fail(reason: string, cause?: unknown): void {
    this.#failure ??= connectionLost(reason, cause);
    this.#link.socket.destroy();
    this.#waiter?.reject(this.#failure);
  }

  async #checkPeer(): Promise<void> {
    const { socket } = this.#link;
    const [waiter, received] = [this.#waiter, socket.bytesRead];
    const verdict = waiter && (await this.#askAfterStatement());
    if (waiter && this.#waiter === waiter && socket.bytesRead === received) {
      if (verdict === 'dead') return this.#fail('the server has stopped answering');
      // The first time, the answer may just have been on its way.
      if (verdict === 'forgotten' && waiter.suspectAt === received)
        return this.#fail('the server is not running its statement, and no answer has arrived');
      waiter.suspectAt = verdict === 'forgotten' ? received : undefined;
    }
    // Only traffic would start the timer again, and a MySQL stream waits for its next row without sending anything.
    socket.setTimeout(this.#patience);
  }

  async #askAfterStatement(): Promise<'alive' | 'forgotten' | 'dead'> {
    try {
      return (await this.#ask((side, identity) => side.isRunning(identity))) === false ? 'forgotten' : 'alive';
    } catch (error) {
      // A pooler keeps a client waiting while its sessions are busy, as they are with slow statements.
      if (error instanceof SlowLoginError && !this.#link.session.identity) return 'alive';
      // Any answer, even a refusal, comes from a host that would also have reset a dead connection.
      return error instanceof WaitTimeoutError || UNREACHABLE.includes(driverField(error, 'code')) ? 'dead' : 'alive';
    }
  }

  /** Asks about this session from a second one. Gives nothing if that one reaches another server, or a pooler. */
  async #ask<T>(question: (side: Session, identity: SessionIdentity) => Promise<T>): Promise<T | undefined> {
    const side = await this.#connector.connectTo(this.#link.address, this.#patience);
    const { identity } = this.#link.session;
    try {
      if (!identity || identity.server !== side.session.identity?.server) return undefined;
      return await waitAtMost(question(side.session, identity), this.#patience);
    } finally {
      void disconnect(side);
    }
  }
}
