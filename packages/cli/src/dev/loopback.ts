// Node loads this ahead of the application's entry file, so that a server in development is not open to the network.
import type { RunInterceptor } from '@vernal/boot';

const ADDRESS = 'server.address';

const intercept: RunInterceptor = (application, args) => {
  if (application.options.defaultProperties?.[ADDRESS] !== undefined) return undefined;
  // As a default it yields to every other source. The copy comes through here too, and then starts as usual.
  return application.with({ defaultProperties: { [ADDRESS]: '127.0.0.1' } }).run(args);
};

Reflect.set(globalThis, Symbol.for('vernal.runInterceptor'), intercept);
