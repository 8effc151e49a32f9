import { readFileSync } from 'node:fs';
import { SourceMap, type SourceMapPayload } from 'node:module';
import { isAbsolute, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { callThatDeclared, fileOf } from '../annotations/class-record.js';
import type { Class } from '../types/type.js';
import { frameOf, pathOfScript } from './call-site.js';
import { codeOnly } from './code-only.js';

interface Place {
  readonly file: string;
  readonly line: number;
  /** The text, where a source map carries it. */
  readonly source?: string | undefined;
}

/**
 * Where a class, a member or a parameter is written, as `file:line` in the original source.
 * It reads files, so it is for errors and reports only.
 */
export function locate(type: Class, member?: string | symbol, parameter?: number): string | undefined {
  const file = fileOf(type);
  if (file === undefined) return undefined;
  const call = callThatDeclared(type);
  const frame = call && frameOf(call);
  const place = (frame && (mapByHook(frame, file) ?? mapBySourceMap(frame, file))) ?? {
    file,
    line: frame?.getLineNumber() ?? 1,
  };
  const source = place.source ?? read(place.file);
  const line = source && findLine(codeOnly(source), place.line, type.name, member, parameter);
  return `${displayPath(place.file)}:${line || place.line}`;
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

function mapBySourceMap(frame: NodeJS.CallSite, file: string): Place | undefined {
  const reference = /\/\/# sourceMappingURL=(\S+)\s*$/.exec(read(file) ?? '')?.[1];
  if (reference === undefined) return undefined;
  try {
    const inline = reference.startsWith('data:');
    const url = new URL(inline ? '' : reference, pathToFileURL(file));
    const json = inline ? Buffer.from(reference.split(',')[1]!, 'base64').toString() : readFileSync(url, 'utf8');
    const payload = JSON.parse(json) as SourceMapPayload;
    const entry = new SourceMap(payload).findEntry(frame.getLineNumber()! - 1, frame.getColumnNumber()! - 1);
    if (!('originalSource' in entry)) return undefined;
    return {
      file: fileURLToPath(new URL(entry.originalSource, url)),
      line: entry.originalLine + 1,
      source: payload.sourcesContent?.[payload.sources.indexOf(entry.originalSource)],
    };
  } catch {
    // A missing or damaged map leaves the compiled position, which is still of use.
    return undefined;
  }
}

function findLine(code: string, near: number, className: string, member?: string | symbol, parameter?: number): number {
  const lineAt = (offset: number): number => code.slice(0, offset).split('\n').length;
  const declarations = [...code.matchAll(new RegExp(`\\bclass\\s+${escape(className)}(?![\\w$])`, 'g'))];
  const distance = (match: RegExpExecArray): number => Math.abs(lineAt(match.index) - near);
  let offset = declarations.sort((a, b) => distance(a) - distance(b))[0]?.index;
  if (offset === undefined) return 0;

  const name = member ?? (parameter === undefined ? undefined : 'constructor');
  if (typeof name !== 'string') return lineAt(offset);
  const body = offset + outerLevel(code.slice(offset)).indexOf('{') + 1;
  const members = outerLevel(code.slice(body));
  const found = new RegExp(`(?<![\\w$@.])${escape(name)}\\s*[(<:;=!?]`).exec(members);
  if (!found) return lineAt(offset);
  offset = body + found.index;
  if (parameter === undefined) return lineAt(offset);

  const list = code.indexOf('(', offset) + 1;
  const parameters = outerLevel(code.slice(list).replace(/<[^<>()]*>/g, (types) => types.replaceAll(',', ' ')));
  const before = parameters.split(',').slice(0, parameter).join(',').length + Math.min(parameter, 1);
  return lineAt(list + before + Math.max(0, parameters.slice(before).search(/\S/)));
}

/** The code up to the bracket that closes it, with everything inside further brackets blanked. */
function outerLevel(code: string): string {
  let outer = '';
  let depth = 0;
  for (let index = 0; index < code.length; index++) {
    const character = code[index]!;
    if (')]}'.includes(character) && --depth < 0) break;
    outer += depth === 0 ? character : ' ';
    if ('([{'.includes(character)) depth++;
  }
  return outer;
}

function escape(name: string): string {
  return name.replace(/\W/g, '\\$&');
}

function read(file: string): string | undefined {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}
