import { type FastifyInstance, routeConfigOf } from '@vernal/starter-web';
import { CurrentAuthentication } from '../authentication/authentication.js';

/** Static files are sent as `public`, which would let a shared cache give anyone the file that a known caller was sent. */
export function keepFilesPrivate(app: FastifyInstance): void {
  app.addHook('onRoute', (routeOptions) => {
    if (!routeConfigOf({ routeOptions }).findFiles) return;
    routeOptions.onSend = [
      ...[routeOptions.onSend ?? []].flat(),
      (_request, reply, payload, done) => {
        const directives = reply.getHeader('cache-control');
        if (typeof directives === 'string' && CurrentAuthentication.peek())
          reply.header('cache-control', directives.replace(/\bpublic\b/, 'private'));
        done(null, payload);
      },
    ];
  });
}
