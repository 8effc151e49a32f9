import type { UnsupportedProperty } from '@vernal/boot';

/** Spring Boot's keys that would protect the server, and that it does not read. */
export const UNSUPPORTED: readonly UnsupportedProperty[] = [
  {
    key: ['server.ssl.bundle', 'server.ssl.server-name-bundles'],
    fix: 'set server.ssl.certificate and server.ssl.certificate-private-key, or server.ssl.key-store, instead.',
  },
  { key: 'server.ssl.trust-store', fix: 'export its certificates as PEM, and set server.ssl.trust-certificate.' },
  { key: 'server.ssl.protocol', harmless: ['TLS'], fix: 'set server.ssl.enabled-protocols instead.' },
  { key: 'server.ssl.ciphers', fix: "remove it, and give Node OpenSSL's names for them with --tls-cipher-list." },
  {
    key: ['server.tomcat.remoteip.internal-proxies', 'server.tomcat.remoteip.trusted-proxies'],
    fix: 'list the addresses and CIDR ranges in server.trusted-proxies instead.',
  },
  {
    key: [
      'server.tomcat.max-http-form-post-size',
      'server.jetty.max-http-form-post-size',
      'server.undertow.max-http-post-size',
    ],
    fix: 'set server.max-body-size instead.',
  },
  { key: 'server.tomcat.max-part-count', fix: 'set spring.servlet.multipart.max-parts instead.' },
  { key: 'server.max-http-header-size', fix: 'set server.max-http-request-header-size instead.' },
  {
    key: ['server.tomcat.max-connections', 'server.jetty.max-connections'],
    harmless: [-1],
    fix: 'remove it, and set app.server.maxConnections in a FastifyCustomizer.',
  },
  {
    key: 'spring.servlet.multipart.enabled',
    harmless: [true],
    fix: 'remove it. Only a method that takes a part or a file gets the limits of an upload.',
  },
];
