import { BOOLEAN, INTEGER, oneOf, type Scalar, TEXT } from './scalars.js';
import { type Shape, TEXT_SHAPE } from './shape.js';
import { DURATION, parseDuration } from './units.js';

// Boot reads these before any bean exists. They are shapes and not schemas, so that reading them does not load zod.

const MILLISECONDS: Scalar = { ...DURATION, convert: parseDuration };

function value(scalar: Scalar, description: string, fallback?: unknown): Shape {
  return { kind: 'scalar', scalar, description, optional: true, defaultValue: () => fallback };
}

function list(description: string, fallback?: readonly string[]): Shape {
  return { kind: 'list', item: () => TEXT_SHAPE, description, optional: true, defaultValue: () => fallback };
}

function map(entry: Shape): Shape {
  return { kind: 'map', value: () => entry, optional: true };
}

function object(fields: Record<string, Shape>): Shape {
  return { kind: 'object', fields: new Map(Object.entries(fields).map(([name, shape]) => [name, () => shape])) };
}

export const LOGGING_KEYS = object({
  level: map(
    value(
      oneOf(['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'off']),
      'The least severe level that a logger writes, by its name, the start of its name, its group or "root".',
      'info',
    ),
  ),
  group: map(list('The names of loggers that share one level.')),
  format: value(
    oneOf(['auto', 'text', 'json']),
    'How lines look: "auto" is text on a terminal and JSON elsewhere.',
    'auto',
  ),
  file: object({ name: value(TEXT, 'A file that also gets every line, as JSON.') }),
});

/** The keys that boot itself reads, by prefix. */
export const BOOT_KEYS: ReadonlyMap<string, Shape> = new Map(
  Object.entries({
    logging: LOGGING_KEYS,
    'spring.application': object({
      name: value(TEXT, 'The name of the application.'),
      version: value(TEXT, 'The version of the application.'),
      json: value(TEXT, 'Properties as one JSON object, in a variable or an argument.'),
    }),
    'spring.autoconfigure': object({
      exclude: list('Auto-configurations to leave out. Every source adds to the list.'),
    }),
    'spring.banner': object({ location: value(TEXT, 'The file that holds the banner.', 'classpath:banner.txt') }),
    'spring.boot': object({ enableautoconfiguration: value(BOOLEAN, 'Whether to apply auto-configurations.', true) }),
    'spring.config': object({
      name: list('The base name of configuration files.', ['application']),
      location: list('Where to look for configuration files, instead of the usual folders.'),
      additionalLocation: list('Where to look for configuration files, besides the usual folders.'),
      import: list('More files, folders or config trees to read. They outrank the document that imports them.'),
      onNotFound: value(oneOf(['fail', 'ignore']), 'What a location that does not exist leads to.', 'fail'),
      activate: object({
        onProfile: list('Profile expressions, one of which must hold for this document to count.'),
        onCloudPlatform: value(oneOf(['kubernetes', 'none']), 'The platform on which this document counts.'),
      }),
    }),
    'spring.lifecycle': object({
      timeoutPerShutdownPhase: value(MILLISECONDS, 'How long closing the application may take.', '30s'),
    }),
    'spring.main': object({
      allowBeanDefinitionOverriding: value(BOOLEAN, 'Whether a bean may replace an earlier one of its name.', false),
      bannerMode: value(oneOf(['console', 'log', 'off']), 'Where the banner goes.', 'console'),
      cloudPlatform: value(oneOf(['kubernetes', 'none']), 'The platform, instead of the one that is detected.'),
      lazyInitialization: value(BOOLEAN, 'Whether beans are made on first use.', false),
      logStartupInfo: value(BOOLEAN, 'Whether to log the profiles, the starters and the time taken.', true),
      registerShutdownHook: value(BOOLEAN, 'Whether SIGTERM and SIGINT close the application.', true),
      webApplicationType: value(oneOf(['none', 'servlet', 'reactive']), '"none" starts no web server.'),
    }),
    'spring.profiles': object({
      active: list('The active profiles. Later ones outrank earlier ones.'),
      default: list('The profiles that count while none is active.', ['default']),
      include: list('Profiles that are active besides those in spring.profiles.active.'),
      group: map(list('The profiles that this one brings with it.')),
    }),
    // Core's @EnableAsync() reads these.
    'spring.task.execution': object({
      pool: object({
        coreSize: value(INTEGER, 'How many @Async() tasks the built-in executor has under way at once.', 8),
        maxSize: value(INTEGER, 'Takes the place of core-size.'),
        queueCapacity: value(INTEGER, 'How many more tasks may wait.', 1000),
      }),
    }),
  }),
);
