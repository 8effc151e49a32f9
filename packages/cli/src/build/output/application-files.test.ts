import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, it } from 'vitest';
import { temporaryFolder } from '../../../../../test/support/built.js';
import { selectApplicationFiles } from './application-files.js';
import { publishedFiles } from './package-files.js';

const KEY = `-----BEGIN PRIVATE KEY-----\n${'A'.repeat(64)}`;
const DUMP = '--\n-- PostgreSQL database dump\n--\n';
const home = temporaryFolder();
let made = 0;

/** A package in a monorepo. */
function project(files: Record<string, string>): string {
  const root = join(home, `${made++}/apps/shop`);
  for (const [path, text] of Object.entries({ '../../.git/HEAD': '', ...files })) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return root;
}

function select(root: string, ...include: string[]) {
  const included = include.map((path) => join(root, path));
  return selectApplicationFiles(root, join(root, 'dist'), new Map(), { include: included });
}

it("heeds the repository's .gitignore files, above the project and inside it", () => {
  const root = project({
    '../../.gitignore': '*.csv\ndist\n/apps/shop/notes.txt',
    '../../.git/info/exclude': 'mine.txt',
    '.gitignore': '!prices.csv',
    'reports/.gitignore': '*.pdf',
    ...Object.fromEntries(
      ['people.csv', 'prices.csv', 'notes.txt', 'mine.txt', 'reports/may.pdf', 'dist/mail.txt'].map((path) => [
        path,
        '',
      ]),
    ),
  });
  expect(select(root).held).toEqual(['dist/mail.txt', 'prices.csv']);
});

it('takes the files of a project that the repository around it ignores', () => {
  expect(select(project({ '../../.gitignore': '*', 'application.yml': '' })).held).toEqual(['application.yml']);
});

it('leaves out ignored settings and stored data even if they are named, until they are included', () => {
  const root = project({
    '.gitignore': 'application-local.yml\nsecrets.yml\ninvoices\npublic/avatars\npublic/*.css\nstatic\nweb/dist',
    'application.yml': ['secrets.yml', 'invoices', 'public', 'static', 'web/dist']
      .map((path) => `classpath:${path}`)
      .join(),
    'application-local.yml': '',
    'secrets.yml': '',
    'invoices/1.pdf': '',
    'public/avatars/1.png': '',
    'public/site.css': '',
    'static/img/logo.png': '',
    'static/uploads/1.png': '',
    'web/dist/index.html': '',
  });
  expect(select(root)).toMatchObject({
    held: ['application.yml', 'public/site.css', 'static/img/logo.png', 'web/dist/index.html'],
    missed: ['application-local.yml', 'invoices/', 'public/avatars/', 'secrets.yml', 'static/uploads/'],
  });
  expect(select(root, 'application-local.yml', 'invoices').missed).toHaveLength(3);
  expect(() => select(root, 'misspelt')).toThrow('is not a file or folder inside');
});

it('tells keys, dumps and databases from what only resembles them', () => {
  const held = {
    'application.yml': `key: ${KEY}\nclasspath:certs/named.key, classpath:static\n# classpath:certs/commented.key`,
    'certs/named.key': KEY,
    'db/migration/V1__baseline.sql': DUMP,
    'static/credentials.html': '',
    'static/jose.js': `pem.startsWith('-----BEGIN PRIVATE KEY-----')`,
    'static/travel-journal': '',
  };
  const root = project({
    ...held,
    'certs/commented.key': '',
    'certs/chain.pem': 'A'.repeat(5000) + KEY,
    'client_secret_1.json': '',
    'dump.rdb': '',
    'monday.sql': DUMP,
    'pgdata/PG_VERSION': '',
    'pgdata/base/1': '',
    'prod.env.txt': '',
    'local-secrets/db_password': '',
    'uploads/passport.jpg': '',
    'static/.htpasswd': '',
    'static/server.key': '',
    '../../outside/rows.txt': '',
  });
  symlinkSync('../../outside', join(root, 'linked'));
  symlinkSync('loop', join(root, 'loop'));
  expect(select(root).held).toEqual(Object.keys(held));
  expect(select(root, 'pgdata', 'dump.rdb').held).toEqual(Object.keys(held));
});

it('leaves out what is excluded', () => {
  const root = project({ 'docs/plan.md': '', 'mail.txt': '' });
  expect(selectApplicationFiles(root, root, new Map(), { exclude: [join(root, 'docs')] }).held).toEqual(['mail.txt']);
});

it('takes no private file from a package of the workspace', () => {
  const folder = project({
    '../../.gitignore': 'dist\nlocal.yml',
    ...Object.fromEntries(
      ['dist/index.js', 'dist/page.html', 'mail.txt', 'local.yml', 'dev.key', 'secrets/token'].map((path) => [
        path,
        '',
      ]),
    ),
  });
  const files = publishedFiles({ name: 'shop', folder, manifest: { main: 'dist/index.js' } }, []);
  expect(files.map((file) => relative(folder, file)).sort()).toEqual(['dist/index.js', 'dist/page.html', 'mail.txt']);
});
