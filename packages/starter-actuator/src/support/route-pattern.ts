/** A Fastify URL as a mapping is written: `/files/:id/*` is `/files/{id}/**`. */
export function patternOf(url: string): string {
  return url.replace(/::|:(\w+)/g, (_, name?: string) => (name ? `{${name}}` : ':')).replace(/\*$/, '**');
}
