import { createRequire } from 'node:module';

interface Libraries {
  '@exodus/bytes/encoding.js': typeof import('@exodus/bytes/encoding.js');
  cockatiel: typeof import('cockatiel');
  'node:crypto': typeof import('node:crypto');
  'node:tls': typeof import('node:tls');
  'node:zlib': typeof import('node:zlib');
  undici: typeof import('undici');
}

const require = createRequire(import.meta.url);
const loaded: Partial<Libraries> = {};

/** Loads a library at the first call that needs it, so that start-up pays for none of them. */
export function load<Name extends keyof Libraries>(name: Name): Libraries[Name] {
  return (loaded[name] ??= require(name) as Libraries[Name]);
}
