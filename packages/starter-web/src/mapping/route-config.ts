/** What Vernal's own routes that are not a controller's say about themselves, in Fastify's `config`. */
export interface RouteConfig {
  /** On the handler of unknown paths, which serves nothing. */
  readonly isNotFound?: true;
  /**
   * On a wildcard route that serves files, and so may have nothing to give. It finds the real paths, below the route's
   * own, of whatever the rest of a request's path leads to: through a link, in another case, or as a folder's index.
   */
  readonly findFiles?: (path: string) => Promise<string[]>;
}
