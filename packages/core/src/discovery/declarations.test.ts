import { expect, it } from 'vitest';
import { FileDeclarations } from './declarations.js';

it.each([
  ['TypeScript', '@Mine()\nexport class A {}'],
  ['tsc', 'let A = class A {};\nA = __decorate([\n  Mine()\n], A);'],
  ['tsc as CommonJS', 'let A = class A {};\nexports.A = A = __decorate([\n  (0, mine_1.Mine)()\n], A);'],
  ['esbuild', 'let A = class {};\nA = __decorateClass([\n  Mine()\n], A);'],
  ['a minifier', 'let e=class{};e=t([n()],e);'],
  ['hand', 'class A {}\nMine()(A);'],
  ['tsc, after a stray backtick', 'const tick = /`/;\nlet A = class A {};\nA = __decorate([Mine()], A);'],
])('sees a class decorated by %s', (_, source) => {
  expect(new FileDeclarations(source).hasDecoratedClass).toBe(true);
});

it.each([
  ['no decorator', 'class A {}\nnew A();'],
  ['a decorated member', 'class A { m() {} }\n__decorate([Mine()], A.prototype, "m", null);'],
  ['a comment', 'class A {}\n/*\nA = __decorate([Mine()], A);\n*/'],
  ['a template', 'class A {}\nconsole.log(`\nA = __decorate([Mine()], A);\n`);'],
  ['a string', 'class A {}\nconsole.log("@Component() class B {}");'],
])('is not misled by %s', (_, source) => {
  expect(new FileDeclarations(source).hasDecoratedClass).toBe(false);
});
