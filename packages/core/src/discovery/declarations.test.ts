import { expect, it } from 'vitest';
import { readDeclarations } from './declarations.js';

const classesOf = (source, file = 'a.ts') => readDeclarations(file, source).classes;
const hasDecoratedClass = (source) => classesOf(source).some(({ isDecorated }) => isDecorated);

it.each([
  ['TypeScript', '@Mine()\nexport class A {}'],
  ['tsc', 'let A = class A {};\nA = __decorate([\n  Mine()\n], A);'],
  ['tsc as CommonJS', 'let A = class A {};\nexports.A = A = __decorate([\n  (0, mine_1.Mine)()\n], A);'],
  ['esbuild', 'let A = class {};\nA = __decorateClass([\n  Mine()\n], A);'],
  ['a minifier', 'let e=class{};e=t([n()],e);'],
  ['tsc, when it names itself', 'var A_1;\nlet A = A_1 = class A {};\nA = A_1 = __decorate([Mine()], A);'],
  ['tsc, as the default export', 'let default_1 = class {};\ndefault_1 = __decorate([Mine()], default_1);'],
  ['tsc, in a namespace', '(function (N) { let A = class A {}; A = __decorate([Mine()], A); })(N || (N = {}));'],
  ['swc', 'export class A {}\nA = _ts_decorate([Mine()], A);'],
  ['Babel', 'let A = (_a = Mine(), _b = Other(), _a(_class = _b(_class = class A {}) || _class) || _class);'],
  ['Reflect.decorate', 'class A {}\nReflect.decorate([Mine()], A);'],
  ['hand', 'class A {}\nMine()(A);'],
  ['tsc, after a stray backtick', 'const tick = /`/;\nlet A = class A {};\nA = __decorate([Mine()], A);'],
])('sees a class decorated by %s', (_, source) => {
  expect(hasDecoratedClass(source)).toBe(true);
});

it.each([
  ['no decorator', 'class A {}\nnew A();'],
  ['a decorated member', 'class A { m() {} }\n__decorate([Mine()], A.prototype, "m", null);'],
  ['a class named like a stereotype', 'class Repository { wipe() {} } new Repository().wipe()'],
  ['a call with a list and a class', 'class Row {} load([1, 2], Row)'],
  ['a call with a list of names and a class', 'class Row {} const rows = load([first, second], Row)'],
  ['a curried call', 'class Row {} connect()(Row)'],
  ['a class in a function', 'function make() { @Mine() class A {} }'],
  ['a comment', 'class A {}\n/*\nA = __decorate([Mine()], A);\n*/'],
  ['a template', 'class A {}\nconsole.log(`\nA = __decorate([Mine()], A);\n`);'],
  ['a string', 'class A {}\nconsole.log("@Component() class B {}");'],
])('is not misled by %s', (_, source) => {
  expect(hasDecoratedClass(source)).toBe(false);
});

it.each([
  ["import { Settings as S } from 'lib';\nclass A extends S() {}"],
  ["import * as lib from 'lib';\nclass A extends lib.Settings<string>() {}"],
  ["const lib_1 = require('lib');\nclass A extends (0, lib_1.Settings)() {}"],
  ["const lib = __importStar(require('lib'));\nclass A extends lib.Settings() {}"],
  ["const { Settings: S } = require('lib');\nclass A extends S() {}"],
])('knows the factory in %j', (source) => {
  expect(classesOf(source)).toMatchObject([{ name: 'A', factory: { name: 'Settings', from: 'lib' } }]);
});

it.each([
  ['a shebang', '#!/usr/bin/env node\r\nclass A {}'],
  ['a return at the top level', 'if (done) return;\nclass A {}'],
  ['JSX', 'const page = <p>hello</p>;\nclass A {}'],
  ['a top-level await', 'await 0;\nexport class A {}'],
])('reads a script with %s', (_, source) => {
  expect(classesOf(source, 'a.js')).toMatchObject([{ name: 'A' }]);
});

it('refuses a file whose syntax is broken, since it may hold a component', () => {
  expect(() => classesOf('\n@Mine() class A { (')).toThrow(/^Scanning could not read a\.ts:2: /);
});

it.each([
  [true, 'class A extends make() {} // A'],
  [true, 'const A = class extends make() {};'],
  [true, 'class A extends make() { m() {} }\n__decorate([Mine()], A.prototype, "m", null);'],
  [undefined, 'export class A extends make() {}'],
  [undefined, 'export default class A extends make() {}'],
  [undefined, 'export const A = class extends make() {};'],
  [undefined, 'class A extends make() {}\nexport { A };'],
  [undefined, 'exports.A = class extends make() {};'],
  [undefined, 'class A extends make() {}\nB = __decorate([__metadata("design:paramtypes", [A])], B);'],
])('gives %s for whether the class is unused in %j', (isUnused, source) => {
  expect(classesOf(source).map((found) => found.isUnused)).toEqual([isUnused]);
});
