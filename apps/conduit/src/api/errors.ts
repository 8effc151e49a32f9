/** A request that is well formed but cannot be granted, such as one for a name that is taken. */
export class RejectedError extends Error {
  constructor(readonly reasons: readonly string[]) {
    super(reasons.join('; '));
  }
}

/** The caller has not proved who they are. */
export class UnauthorizedError extends Error {}

/** The caller tried to change what is someone else's. */
export class ForbiddenError extends Error {}

export class NotFoundError extends Error {
  constructor(what: 'article' | 'comment' | 'profile' | 'user') {
    super(`${what} not found`);
  }
}
