import { VernalError } from '@vernal/core';

/** The reply codes of AMQP that are told apart. */
export const ReplyCode = { ACCESS_REFUSED: 403, NOT_FOUND: 404, PRECONDITION_FAILED: 406 } as const;

/** The code with which the broker refused a command. An error of the network has none. */
export function replyCodeOf(error: unknown): number | undefined {
  const code: unknown = (error as { code?: unknown } | undefined)?.code;
  return typeof code === 'number' ? code : undefined;
}

export function messageOf(error: unknown): string {
  // A host with several IP addresses fails with one error for each, and no message of its own.
  if (error instanceof AggregateError && !error.message) return error.errors.map(messageOf).join(', ');
  return error instanceof Error ? error.message : String(error);
}

export function unavailable(reason: string): VernalError {
  return new VernalError(`RabbitMQ is not available: ${reason}.`, {
    code: 'VERNAL_AMQP_UNAVAILABLE',
    fix: 'try again later. If it lasts, check the broker and spring.rabbitmq.addresses.',
  });
}

/** The error for a failure to connect that waiting would not cure. amqplib gives those of the handshake no code. */
export function refusalOf(cause: unknown, address: string, virtualHost: string): VernalError | undefined {
  const refusal = (problem: string, fix: string): VernalError =>
    new VernalError(`RabbitMQ at ${address} ${problem}.`, {
      code: 'VERNAL_AMQP_CONNECTION_REFUSED',
      facts: { address },
      fix,
    });
  const message = messageOf(cause);
  if (message.startsWith('Handshake terminated by server: 403')) {
    return refusal('refused the login', 'correct spring.rabbitmq.username and spring.rabbitmq.password.');
  }
  if (message.startsWith('Expected ConnectionOpenOk')) {
    return refusal(
      `refused to open the virtual host "${virtualHost}"`,
      'correct spring.rabbitmq.virtual-host, or give the user permissions on it.',
    );
  }
  if (/CERT|SSL|TLS|SIGNATURE/.test(String((cause as NodeJS.ErrnoException).code))) {
    return refusal(
      `cannot be reached over TLS (${message.trim()})`,
      "check the port, and name the broker's CA and any client certificate in spring.rabbitmq.ssl.bundle.",
    );
  }
  return undefined;
}
