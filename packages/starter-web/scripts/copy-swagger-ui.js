// Swagger UI's files ship in this package. As a dependency, it would bring users an install script that reports home.
import { copyFileSync, mkdirSync } from 'node:fs';

const FILES = ['swagger-ui.css', 'swagger-ui-bundle.js', 'favicon-32x32.png'];
const LICENCES = ['LICENSE', 'NOTICE', 'swagger-ui-bundle.js.LICENSE.txt'];

const target = new URL('../dist/swagger-ui/', import.meta.url);
mkdirSync(target, { recursive: true });
for (const name of [...FILES, ...LICENCES]) {
  copyFileSync(new URL(import.meta.resolve(`swagger-ui-dist/${name}`)), new URL(name, target));
}
