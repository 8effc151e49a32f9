import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { temporaryFolder } from '../../../../../test/support/built.js';
import { assertWritable, writeBuild } from './output-folder.js';

const home = temporaryFolder();
const read = (...path: string[]) => readFileSync(join(...path), 'utf8');

function build(folder: string, files: Record<string, string>, tryOut = async () => {}) {
  return writeBuild(folder, new Map(Object.entries(files).map(([path, content]) => [path, { content }])), tryOut);
}

it('leaves the earlier build whole when the new one fails', async () => {
  const folder = join(home, 'failed');
  await build(folder, { 'app.js': 'first' });
  await expect(build(folder, { 'app.js': 'second' }, () => Promise.reject(new Error('No')))).rejects.toThrow('No');
  expect([readdirSync(folder), read(folder, 'app.js')]).toEqual([['app.js', 'vernal'], 'first']);
});

it('clears up after a first build that was killed', async () => {
  const folder = join(home, 'killed');
  mkdirSync(join(folder, '.vernal-draft/half'), { recursive: true });
  assertWritable(folder);
  expect(await build(folder, { 'app.js': '' })).toEqual([]);
  expect(readdirSync(folder)).toEqual(['app.js', 'vernal']);
});

it('neither overwrites nor removes a file that the application has changed', async () => {
  const folder = join(home, 'changed');
  await build(folder, { 'app.js': 'first', 'data/orders.json': '[]', 'old/gone.txt': '' });
  writeFileSync(join(folder, 'data/orders.json'), '[1]');
  mkdirSync(join(folder, 'uploads'));
  await expect(build(folder, { 'app.js': 'second', 'data/orders.json': '[]' })).rejects.toThrow('orders.json');
  expect(read(folder, 'app.js')).toBe('first');
  expect(await build(folder, { 'app.js': 'second' })).toEqual(['data/orders.json']);
  expect([readdirSync(folder), read(folder, 'data/orders.json')]).toEqual([
    ['app.js', 'data', 'uploads', 'vernal'],
    '[1]',
  ]);
});

it('does not write through a link', async () => {
  const [folder, volume] = [join(home, 'linked'), join(home, 'volume')];
  await build(folder, { 'app.js': '' });
  mkdirSync(volume);
  symlinkSync(volume, join(folder, 'data'));
  await expect(build(folder, { 'app.js': '', 'data/orders.json': '[]' })).rejects.toThrow('would overwrite');
  expect(readdirSync(volume)).toEqual([]);
});
