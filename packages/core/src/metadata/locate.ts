import { isAbsolute, relative } from 'node:path';
import { callThatDeclared } from './class-record.js';
import type { Class } from '../support/type.js';
import { frameOf, pathOfScript } from './source/call-site.js';
import { inspectPosition, type Position } from './source/inspect.js';
import { originalPlace, outlineOf, type Place } from './source/source-file.js';

/** A class does not move while it runs, and a monitoring endpoint asks about every one again and again. */
const places = new WeakMap<Class, Map<string, Place | undefined>>();

/**
 * Where a class, a member or a parameter is written, as `file:line` in the original source.
 * It reads files, so it is for errors and reports only.
 */
export function locate(type: Class, member?: string | symbol, parameter?: number): string | undefined {
  if (!places.has(type)) places.set(type, new Map());
  const known = places.get(type)!;
  const key = `${member === undefined ? '' : `.${String(member)}`} ${parameter}`;
  if (!known.has(key)) known.set(key, findPlace(type, member, parameter));
  const place = known.get(key);
  return place && `${displayPath(place.file)}:${place.line}`;
}

function findPlace(type: Class, member?: string | symbol, parameter?: number): Place | undefined {
  const call = callThatDeclared(type);
  const frame = call && frameOf(call);
  const running = positionOf(frame) ?? inspectPosition(type);
  if (!running) return undefined;
  const place = (frame && mapByHook(frame, running.file)) ?? originalPlace(running) ?? running;
  const line = outlineOf(place)?.findLine(place.line, type.name, member, parameter);
  return { file: place.file, line: line ?? place.line };
}

function positionOf(frame: NodeJS.CallSite | undefined): Position | undefined {
  const file = pathOfScript(frame?.getFileName());
  if (file === undefined) return undefined;
  return { file, line: frame?.getLineNumber() ?? 1, column: frame?.getColumnNumber() ?? 1 };
}

/** A path relative to the working directory when it lies inside it. */
export function displayPath(file: string): string {
  const path = relative(process.cwd(), file);
  return path === '' || path.startsWith('..') ? file : path;
}

/** A runner that compiles in memory keeps its source maps behind `Error.prepareStackTrace`. */
function mapByHook(frame: NodeJS.CallSite, file: string): Place | undefined {
  if (!/\.[cm]?tsx?$/.test(file)) return undefined;
  const stack: unknown = Error.prepareStackTrace?.(new Error(), [frame]);
  const [, script, line] = /at (?:.*? \()?(.+):(\d+):\d+\)?$/.exec(String(stack)) ?? [];
  const mapped = pathOfScript(script);
  return mapped && isAbsolute(mapped) ? { file: mapped, line: Number(line) } : undefined;
}
