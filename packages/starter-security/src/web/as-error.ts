/** Fastify lets a request go on if a hook fails with `undefined`, so whatever was thrown has to become an error. */
export function asError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error('A security check failed with something that is not an Error.');
}
