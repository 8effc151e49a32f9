import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { SecureContextOptions, SecureVersion } from 'node:tls';
import { type Environment, type ResourceLoader, VernalError } from '@vernal/core';
import { z } from 'zod';
import { Binder } from '../binding/binder.js';

const PEM_BUNDLE = z.object({
  truststore: z.object({ certificate: z.string().optional() }).prefault({}),
  keystore: z
    .object({
      certificate: z.string().optional(),
      privateKey: z.string().optional(),
      privateKeyPassword: z.string().optional(),
    })
    .prefault({}),
  options: z
    .object({
      ciphers: z.array(z.string()).optional(),
      enabledProtocols: z.array(z.enum(['TLSv1.2', 'TLSv1.3'])).optional(),
    })
    .prefault({}),
});

/** Reads the files of `spring.ssl.bundle.pem.<name>`, and makes sure that they work together. */
export function readSslBundle(name: string, environment: Environment, resources: ResourceLoader): SecureContextOptions {
  const prefix = `spring.ssl.bundle.pem.${name}`;
  const { truststore, keystore, options } = new Binder(environment).bind(prefix, PEM_BUNDLE);
  const invalid = (problem: string, fix: string): VernalError =>
    new VernalError(`The SSL bundle "${name}" cannot be used: ${problem}.`, {
      code: 'VERNAL_INVALID_SSL_BUNDLE',
      facts: { bundle: name },
      fix,
    });

  const read = (key: string, location: string | undefined): Buffer => {
    if (!location) {
      const fix = 'set it to a PEM file, or correct the name of the bundle. Java key stores are not read.';
      throw invalid(`${prefix}.${key} is not set`, fix);
    }
    if (location.includes('-----BEGIN')) return Buffer.from(location);
    if (location.startsWith('base64:')) return Buffer.from(location.slice('base64:'.length), 'base64');
    try {
      return readFileSync(resources.resolvePath(location));
    } catch (error) {
      // The value is not shown, since it may be a key that was pasted without its PEM lines.
      const { code } = error as NodeJS.ErrnoException;
      throw invalid(`${prefix}.${key} names no readable file (${code})`, 'correct the location.');
    }
  };
  // Node takes a file with no certificate in it for an empty list, and would then trust nobody.
  const readCertificates = (key: string, location: string | undefined): Buffer | string => {
    const bytes = read(key, location);
    // Loading it takes milliseconds, which an application with no bundle should not pay.
    const { X509Certificate } = process.getBuiltinModule('node:crypto');
    try {
      const first = new X509Certificate(bytes);
      return bytes.includes('-----BEGIN') ? bytes : first.toString();
    } catch {
      throw invalid(`${prefix}.${key} holds no certificate`, 'give it a certificate in PEM or DER form.');
    }
  };

  const hasIdentity = Boolean(keystore.certificate || keystore.privateKey);
  const versions: SecureVersion[] = options.enabledProtocols?.toSorted() ?? [];
  const settings: SecureContextOptions = {
    ...((truststore.certificate || !hasIdentity) && {
      ca: readCertificates('truststore.certificate', truststore.certificate),
    }),
    ...(hasIdentity && {
      cert: readCertificates('keystore.certificate', keystore.certificate),
      key: read('keystore.private-key', keystore.privateKey),
      passphrase: keystore.privateKeyPassword,
    }),
    ...(options.ciphers && { ciphers: options.ciphers.join(':') }),
    ...(versions.length > 0 && { minVersion: versions[0], maxVersion: versions.at(-1) }),
  };
  try {
    (createRequire(import.meta.url)('node:tls') as typeof import('node:tls')).createSecureContext(settings);
  } catch (error) {
    throw invalid(
      (error as Error).message,
      'check that the key is PEM and belongs to the certificate, and that its password and the ciphers are right.',
    );
  }
  return settings;
}
