import { readFileSync } from 'node:fs';
import type { TlsOptions } from 'node:tls';
import { type ResourceLoader, VernalError } from '@vernal/core';
import { load } from '../support/load.js';
import type { Ssl } from './server-properties.js';

export function isSslEnabled(ssl: Ssl): boolean {
  // Half a configuration counts too, so that it is refused instead of served as plain HTTP.
  const { enabled, clientAuth, certificate, certificatePrivateKey, keyStore, enabledProtocols } = ssl;
  const isBegun = (certificate ?? certificatePrivateKey ?? keyStore ?? enabledProtocols) !== undefined;
  return enabled ?? (isBegun || clientAuth !== 'none');
}

/** The settings of a port other than the application's. Any at all ask for TLS, since they take the place of `server.ssl`. */
export function ownSsl(ssl: Ssl): Ssl {
  return { ...ssl, enabled: ssl.enabled ?? true };
}

/** Reads the certificate and key, and makes sure that they work together. */
export function readTlsOptions(ssl: Ssl, resources: ResourceLoader, prefix: string): TlsOptions | undefined {
  if (!isSslEnabled(ssl)) return undefined;
  const read = (key: string, location: string | undefined): Buffer => {
    if (location === undefined)
      throw invalid(`${prefix}.ssl.${key} is not set`, `set it, or set ${prefix}.ssl.enabled to false.`);
    if (location.includes('-----BEGIN')) return Buffer.from(location);
    const path = resources.resolvePath(location);
    try {
      return readFileSync(path);
    } catch (error) {
      // A key that was pasted without its PEM lines must not end up in the log.
      const shown = /^[\w+/=\s]{60,}$/.test(location) ? 'its value' : path;
      const { code } = error as NodeJS.ErrnoException;
      throw invalid(`${prefix}.ssl.${key} names no readable file (${code}: ${shown})`, 'correct the location.');
    }
  };

  const versions = ssl.enabledProtocols?.toSorted();
  const options: TlsOptions = {
    ...(ssl.keyStore === undefined
      ? {
          cert: read('certificate', ssl.certificate),
          key: read('certificate-private-key', ssl.certificatePrivateKey),
          passphrase: ssl.keyPassword,
        }
      : { pfx: read('key-store', ssl.keyStore), passphrase: ssl.keyStorePassword }),
    ...(versions && { minVersion: versions[0], maxVersion: versions.at(-1) }),
    // Without certificates of its own to trust, Node would accept a client that any public authority vouches for.
    ...(ssl.clientAuth !== 'none' && {
      ca: read('trust-certificate', ssl.trustCertificate),
      requestCert: true,
      rejectUnauthorized: ssl.clientAuth === 'need',
    }),
  };
  try {
    load('node:tls').createSecureContext(options);
  } catch (error) {
    throw invalid(
      `the certificate and key of ${prefix}.ssl are unusable (${(error as Error).message})`,
      'check that they are PEM or PKCS #12, that they belong together, and that the password is right.',
    );
  }
  return options;
}

function invalid(problem: string, fix: string): VernalError {
  return new VernalError(`HTTPS cannot be set up: ${problem}.`, { code: 'VERNAL_INVALID_SSL', fix });
}
