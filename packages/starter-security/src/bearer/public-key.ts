import { createPublicKey, type KeyObject } from 'node:crypto';
import { readText, type ResourceLoader, VernalError } from '@vernal/core';
import { RESOURCE_SERVER } from './resource-server-properties.js';

const KEY = `${RESOURCE_SERVER}.jwt.public-key-location`;
const MINIMUM_RSA_BITS = 2048;

/** The algorithms that each kind of key can verify, the usual one first. */
const ALGORITHMS: Readonly<Record<string, readonly string[]>> = {
  rsa: ['RS256', 'RS384', 'RS512', 'PS256', 'PS384', 'PS512'],
  prime256v1: ['ES256'],
  secp384r1: ['ES384'],
  secp521r1: ['ES512'],
  ed25519: ['EdDSA', 'Ed25519'],
};

/** Reads the key now, so that one which could verify no token stops start-up. */
export function readPublicKey(
  location: string,
  wanted: readonly string[] | undefined,
  resources: ResourceLoader,
): { key: KeyObject; algorithms: readonly string[] } {
  const path = resources.resolvePath(location);
  const refuse = (problem: string, fix: string): VernalError =>
    new VernalError(`${KEY} names ${path}, which ${problem}.`, {
      code: 'VERNAL_INVALID_PUBLIC_KEY',
      facts: { key: KEY },
      fix,
    });
  const pem = readText(path);
  let key: KeyObject;
  try {
    key = createPublicKey(pem);
  } catch {
    throw refuse('cannot be read as a key', 'name a file that starts with -----BEGIN PUBLIC KEY-----.');
  }
  const { namedCurve, modulusLength = MINIMUM_RSA_BITS } = key.asymmetricKeyDetails ?? {};
  const possible = ALGORITHMS[namedCurve ?? key.asymmetricKeyType ?? ''];
  if (!possible || modulusLength < MINIMUM_RSA_BITS)
    throw refuse(
      'holds a weak or unusual key',
      `use RSA with at least ${MINIMUM_RSA_BITS} bits, P-256, P-384, P-521 or Ed25519.`,
    );
  const unfit = wanted?.find((algorithm) => !possible.includes(algorithm));
  if (unfit) throw refuse(`cannot verify ${unfit}`, `set jws-algorithms to any of ${possible.join(', ')}.`);
  return { key, algorithms: wanted ?? possible.slice(0, 1) };
}
