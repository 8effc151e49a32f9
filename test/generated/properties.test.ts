import { join } from 'node:path';
import { describeBootProperties, describeProperties, type PropertyDescription } from '@vernal/boot';
import { expect, it } from 'vitest';
import { table, withGenerated } from '../support/markdown.js';
import { entryPointsOf, PACKAGES, type Project, read, REPOSITORY, sourcesOf } from '../support/workspace.js';

type PropertiesClass = Parameters<typeof describeProperties>[0];

/** A class that its package does not export is taken from the source. */
async function keysOf(project: Project): Promise<PropertyDescription[]> {
  const keys = project.id === 'boot' ? describeBootProperties() : [];
  const built = await Promise.all(entryPointsOf(project).map(({ types }) => import(types.replace(/\.d\.ts$/, '.js'))));
  for (const file of sourcesOf(project)) {
    for (const [, name] of read(file).matchAll(/^(?:export )?class (\w+) extends ConfigurationProperties\(/gm)) {
      const module: Record<string, PropertiesClass> = built.find((each) => name! in each) ?? (await import(file));
      expect(module, `${file} must export ${name}`).toHaveProperty(name!);
      keys.push(...describeProperties(module[name!]!));
    }
  }
  return [...new Map(keys.map((each) => [each.key, each])).values()].sort((a, b) => a.key.localeCompare(b.key, 'en'));
}

const UNITS: Record<string, Record<string, number>> = {
  duration: { d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000, ms: 1 },
  size: { GB: 2 ** 30, MB: 2 ** 20, KB: 2 ** 10, B: 1 },
};

/** A default as one would write it in a file. */
function written(value: unknown, type: string): string {
  if (Array.isArray(value)) return value.map((item) => written(item, type)).join(', ');
  if (typeof value === 'string') return value;
  const unit = Object.entries(UNITS[type] ?? {}).find(([, size]) => Number(value) % size === 0);
  return unit && value ? `${Number(value) / unit[1]}${unit[0]}` : (JSON.stringify(value) ?? '');
}

const code = (text: string): string => text && `\`${text}\``;

function rowOf({ key, type, values, defaultValue, required, description = '' }: PropertyDescription): string[] {
  const kind = type === 'enum' ? '' : code(type);
  const allowed = [kind, values?.map(code).join(', ')].filter(Boolean).join(': ');
  return [code(key), allowed, required ? 'required' : code(written(defaultValue, type)), description];
}

const packages: { name: string; keys: PropertyDescription[] }[] = [];
for (const project of PACKAGES) packages.push({ name: project.manifest.name, keys: await keysOf(project) });

it('describes every key', () => {
  const keys = packages.flatMap((each) => each.keys);
  expect(keys.map(({ key }) => key)).toContain('server.port');
  expect(keys.filter(({ description }) => !description).map(({ key }) => key)).toEqual([]);
});

it('lists them all in docs/properties.md (`npm run generate` refreshes it)', async () => {
  const sections = packages
    .filter(({ keys }) => keys.length > 0)
    .map(({ name, keys }) => `## ${name}\n\n${table(['Key', 'Type', 'Default', 'Meaning'], keys.map(rowOf))}`);
  const path = join(REPOSITORY, 'docs/properties.md');
  await expect(withGenerated(read(path), sections.join('\n'))).toMatchFileSnapshot(path);
});
