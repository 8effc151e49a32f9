import { createPrivateKey, type KeyObject } from 'node:crypto';
import { ConfigurationProperties, duration } from '@vernal/boot';
import { readText, type ResourceLoader } from '@vernal/core';
import { z } from 'zod';
import { invalidSigningKey, JwtEncoder } from './jwt-encoder.js';

const PREFIX = 'spring.security.jwt';

/** The `spring.security.jwt.*` properties. */
export class JwtEncoderProperties extends ConfigurationProperties(
  PREFIX,
  z.object({
    secret: z.string().optional().describe('The secret, of 32 bytes or more, that signs the tokens.'),
    privateKeyLocation: z.string().optional().describe('The PEM file of a private key, in place of the secret.'),
    issuer: z.string().optional().describe('The name that the tokens give as their issuer. It is required.'),
    audiences: z.array(z.string()).default([]).describe('Whom the tokens are meant for. At least one is required.'),
    timeToLive: duration()
      .refine((time) => time >= 1000, 'Expected at least 1s')
      .prefault('1h')
      .describe('How long a token is valid.'),
  }),
) {}

export function createJwtEncoder(properties: JwtEncoderProperties, resources: ResourceLoader): JwtEncoder {
  const { secret, privateKeyLocation, issuer, audiences, timeToLive } = properties;
  if (secret !== undefined && privateKeyLocation !== undefined)
    throw invalidSigningKey(`${PREFIX} has both a secret and a private-key-location`, 'remove one of them.');
  if (!issuer || audiences.length === 0) {
    throw invalidSigningKey(
      `${PREFIX}.${issuer ? 'audiences' : 'issuer'} is not set`,
      `set ${PREFIX}.issuer and ${PREFIX}.audiences. The name of the application will do for both.`,
    );
  }
  return new JwtEncoder({
    key: secret ?? readPrivateKey(privateKeyLocation!, resources),
    issuer,
    audiences,
    timeToLive,
  });
}

function readPrivateKey(location: string, resources: ResourceLoader): KeyObject {
  // A key in place of its location must not end up in a message about a missing file.
  if (location.includes('-----BEGIN') || /^[\w+/=\s]{60,}$/.test(location))
    throw invalidSigningKey(`${PREFIX}.private-key-location holds a key`, 'save it as a PEM file, and give its path.');
  const path = resources.resolvePath(location);
  const pem = readText(path);
  try {
    return createPrivateKey(pem);
  } catch {
    throw invalidSigningKey(`${path} holds no private key`, 'save the key as PEM, without a passphrase.');
  }
}
