import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isatty } from 'node:tty';
import {
  type ApplicationContext,
  Environment,
  type Logger,
  MapPropertySource,
  packageOf,
  readText,
} from '@vernal/core';
import { bootPackage } from '../factories/second-copies.js';
import { maskSecrets } from '../secrets/mask-secrets.js';
import type { Settings } from './settings.js';

const DEFAULT_BANNER = ':: Vernal :: v${vernal.version}';

/** Unless somebody asked for a banner, it goes only to a terminal: elsewhere it would break a stream of JSON lines. */
export function printBanner(
  { environment, resourceLoader }: ApplicationContext,
  mode: Settings['bannerMode'],
  logger: Logger,
): void {
  if (mode === 'off') return;
  const location = environment.getProperty('spring.banner.location');
  const file = resourceLoader.resolvePath(location ?? 'classpath:banner.txt');
  const hasOwn = location !== undefined || existsSync(file);
  if (!hasOwn && mode === undefined && !isatty(1)) return;

  const application = packageOf(join(resourceLoader.classpathRoot, 'package.json'));
  const facts = new MapPropertySource('banner', {
    'vernal.version': bootPackage()?.version,
    'application.title': application?.name,
    'application.version': application?.version,
  });
  const template = hasOwn ? readText(file).trimEnd() : DEFAULT_BANNER;
  const text = new Environment([...environment.propertySources, facts]).resolvePlaceholders(template);
  if (mode === 'log') logger.info(text);
  else process.stdout.write(`${maskSecrets(text, environment)}\n`);
}
