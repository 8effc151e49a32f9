import type { UnsupportedProperty } from '@vernal/boot';

const SSL = 'management.server.ssl';

/** Spring Boot's keys that would protect the endpoints, and that the actuator does not read. */
export const UNSUPPORTED: readonly UnsupportedProperty[] = [
  {
    key: [`${SSL}.bundle`, `${SSL}.server-name-bundles`],
    fix: `set ${SSL}.certificate and ${SSL}.certificate-private-key, or ${SSL}.key-store, instead.`,
  },
  { key: `${SSL}.trust-store`, fix: `export its certificates as PEM, and set ${SSL}.trust-certificate.` },
  { key: `${SSL}.protocol`, harmless: ['TLS'], fix: `set ${SSL}.enabled-protocols instead.` },
  { key: `${SSL}.ciphers`, fix: "remove it, and give Node OpenSSL's names for them with --tls-cipher-list." },
  {
    key: ['management.endpoint.*.keys-to-sanitize', 'management.endpoint.*.additional-keys-to-sanitize'],
    fix: 'remove it, and leave show-values at never, which masks every value.',
  },
  {
    key: 'management.endpoints.web.cors',
    fix: "remove it. spring.web.cors applies on the application's port, and no origin is allowed on management.server.port.",
  },
  {
    key: 'management.security',
    harmless: [false],
    fix: 'remove it, and install @vernal/starter-security, which guards /actuator/**.',
  },
  {
    key: 'management.prometheus.metrics.export.enabled',
    harmless: [true],
    fix: 'set management.endpoint.prometheus.access to none instead.',
  },
  {
    key: 'management.info.defaults.enabled',
    harmless: [true],
    fix: 'set management.info.build.enabled to false instead.',
  },
];
