import { VernalError } from '@vernal/core';

// None of these has the client's error as its cause, since that carries the arguments of the command.

/** Whether the server answered with an error. */
export function isReply(error: unknown): error is Error & { readonly name: 'ReplyError' } {
  return error instanceof Error && error.name === 'ReplyError';
}

/** Whether the server answered that it cannot serve anyone for the moment. */
export function isBusyReply(error: unknown): boolean {
  return isReply(error) && /^(LOADING|BUSY|MASTERDOWN|CLUSTERDOWN|ERR max number)/.test(error.message);
}

/** Whether the two sides could not agree on TLS, or one does not trust the other. */
export function isTlsFailure(error: NodeJS.ErrnoException): boolean {
  return /CERT|^ERR_(SSL|TLS)_|^UNABLE_TO_|^INVALID_(CA|PURPOSE)$|^EPROTO$/.test(error.code ?? '');
}

/** What to do about a failure to connect, or `undefined` if waiting may cure it. */
export function fixFor(error: Error, loginKeys = 'spring.data.redis'): string | undefined {
  if (isReply(error) && !isBusyReply(error)) return `correct the user, the password or the database in ${loginKeys}.`;
  if (error.message.startsWith('Unknown RESP type')) return 'correct the port: what listens there is not Redis.';
  if (!isTlsFailure(error)) return undefined;
  const { code = '' } = error as NodeJS.ErrnoException;
  if (/SELF_SIGNED|^UNABLE_TO_(GET_ISSUER|VERIFY_LEAF)/.test(code))
    return 'its certificate is not signed by a trusted CA. Put the private CA that signed it in the truststore of the bundle that spring.data.redis.ssl.bundle names.';
  return code === 'ERR_TLS_CERT_ALTNAME_INVALID'
    ? 'connect by a name that its certificate lists. Sentinels and cluster nodes must announce such names too.'
    : 'check that the port speaks TLS and that its certificate is in date. ' +
        'A private CA, and a client certificate if it wants one, go in the bundle that spring.data.redis.ssl.bundle names.';
}

/** Without the arguments that Redis echoes for a command it does not know, which may be the password. */
export function reasonOf(error: NodeJS.ErrnoException): string {
  return error.code ?? error.message.replace(/(, with args beginning with| Please report this).*/s, '');
}

export function refused(address: string, reason: string, fix: string): VernalError {
  return new VernalError(`Redis at ${address} cannot be used: ${reason}`, {
    code: 'VERNAL_REDIS_REFUSED',
    facts: { address },
    fix,
  });
}

export function unavailable(address: string): VernalError {
  return new VernalError(`Redis at ${address} is not available.`, {
    code: 'VERNAL_REDIS_UNAVAILABLE',
    facts: { address },
    fix: 'start it, or correct spring.data.redis. The connection comes back by itself.',
  });
}

export function commandFailed(address: string, command: string, reply: Error): VernalError {
  return new VernalError(`Redis at ${address} refused ${command}: ${reasonOf(reply)}`, {
    code: 'VERNAL_REDIS_COMMAND_FAILED',
    facts: { address },
    fix: "check the server's memory limit and role, and the user's permissions.",
  });
}
