/** Fastify and streams know a failure by its class, and JavaScript lets code throw anything. */
export function toError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error('A value that is not an Error was thrown.', { cause: thrown });
}
