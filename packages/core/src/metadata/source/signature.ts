// What a function's own text says where the compiler recorded nothing. Each test first tries to settle it without tokenizing.
import type { Class } from '../../support/type.js';
import { codeOnly, outerLevel } from './code-only.js';

const CONSTRUCTOR = /(?<![\w$.#])(?<!static\s+)constructor\s*\(/;
const ARROW = /^(?:async\s*)?(?:\(|[\w$]+\s*=>)/;
const RETURNS_A_VALUE = /\breturn\b(?!;)|^(?:\([^)]*\)|[\w$]+)\s*=>|\[native code]/;

export function isClassSyntax(type: Function): boolean {
  return /^class\b/.test(textOf(type));
}

export function isAsyncFunction(callback: Function): boolean {
  return Reflect.get(callback, Symbol.toStringTag) === 'AsyncFunction';
}

/** False only for a function that plainly returns nothing. */
export function mayGivePromise(callback: Function): boolean {
  return isAsyncFunction(callback) || RETURNS_A_VALUE.test(textOf(callback));
}

/** Whether a function's own code reads the `this` that it is called with. */
export function readsReceiver(callable: Function): boolean {
  const text = textOf(callable);
  return /\bthis\b/.test(text) && !ARROW.test(text);
}

/** The number of parameters up to the last one with no default. `length` stops at the first one that has a default. */
export function requiredParameterCount(callable: Function): number {
  const hasDefault = isClassSyntax(callable) ? /constructor\s*\([^)]*=/ : /^[^(=]*\([^)]*=/;
  if (!hasDefault.test(textOf(callable))) return callable.length;
  const parameters = outerLevel(fromParameters(callable) ?? '').split(',');
  return parameters.findLastIndex((parameter) => parameter.trim() !== '' && !/[=.]/.test(parameter)) + 1;
}

/** Whether a subclass passes its arguments on: it has no constructor, or one such as compilers write to set fields. */
export function forwardsArguments(type: Class): boolean {
  const code = textOf(type).includes('constructor') ? fromParameters(type) : undefined;
  if (code === undefined || /^\s*\.\.\./.test(code)) return true;
  const body = code.slice(code.indexOf('{') + 1);
  return /\bsuper\(\s*\.\.\.arguments\s*\)/.test(body.slice(0, outerLevel(body).length));
}

/** The code from just inside the parameter list of a function, or of a class's own constructor. */
function fromParameters(callable: Function): string | undefined {
  const code = codeOnly(textOf(callable));
  if (!isClassSyntax(callable)) return code.slice(code.indexOf('(') + 1);
  const body = code.slice(outerLevel(code, '{').length + 1);
  const found = CONSTRUCTOR.exec(outerLevel(body));
  return found ? body.slice(found.index + found[0].length) : undefined;
}

function textOf(callable: Function): string {
  return Function.prototype.toString.call(callable);
}
