import { malformed, type Place } from './file-errors.js';
import { type PropertyDocument, PropertyDocuments } from './file-property-source.js';

const BLANKS = ' \t\f';
const LEADING_BLANKS = /^[ \t\f]+/;
const ESCAPES: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };

/** Parses the format of `java.util.Properties`, with Spring Boot's `#---` between documents and its `key[]=a,b`. */
export function parseProperties(text: string, file: string): PropertyDocument[] {
  const lines = text.split(/\r\n?|\n/);
  const documents = new PropertyDocuments(file);
  let ignoredSeparator: number | undefined;

  for (let index = 0; index < lines.length; index++) {
    const place = { file, line: index + 1 };
    let part = lines[index]!.replace(LEADING_BLANKS, '');
    if (/^[#!]---\s*$/.test(part)) {
      const separates = isSeparator(lines, index);
      if (separates) documents.startDocument();
      ignoredSeparator = separates || documents.current.size === 0 ? undefined : place.line;
    }
    if (part === '' || part === '\\' || part[0] === '#' || part[0] === '!') continue;

    let logicalLine = '';
    while (isContinued(part)) {
      logicalLine += part.slice(0, -1);
      part = (lines[++index] ?? '').replace(LEADING_BLANKS, '');
    }
    const [key, value] = splitLine(logicalLine + part).map((half) => unescape(half, place)) as [string, string];
    if (ignoredSeparator !== undefined && key.startsWith('spring.config.activate.')) {
      throw malformed(
        { file, line: ignoredSeparator },
        `does not start a new document, so ${key} would also govern the lines above it`,
        'write #--- with no indentation, and with no comment on the line before or after it.',
      );
    }
    if (!key.endsWith('[]')) documents.add(key, value, place.line);
    else value.split(',').forEach((item, at) => documents.add(`${key.slice(0, -2)}[${at}]`, item.trim(), place.line));
  }
  return documents.all;
}

/** Next to another comment, three hyphens are taken for decoration, as Spring Boot takes them. */
function isSeparator(lines: readonly string[], index: number): boolean {
  const mark = lines[index]![0]!;
  return !BLANKS.includes(mark) && ![lines[index - 1], lines[index + 1]].some((line) => line?.startsWith(mark));
}

function isContinued(line: string): boolean {
  let backslashes = 0;
  while (line[line.length - 1 - backslashes] === '\\') backslashes++;
  return backslashes % 2 === 1;
}

function splitLine(line: string): [key: string, value: string] {
  let end = 0;
  while (end < line.length && !`=:${BLANKS}`.includes(line[end]!)) end += line[end] === '\\' ? 2 : 1;
  return [line.slice(0, end), line.slice(end).replace(/^[ \t\f]*[=:]?[ \t\f]*/, '')];
}

function unescape(text: string, place: Place): string {
  return text.replace(/\\(u[\dA-Fa-f]{4}|.)/gs, (_, escape: string) => {
    if (escape.length > 1) return String.fromCharCode(Number.parseInt(escape.slice(1), 16));
    if (escape !== 'u') return ESCAPES[escape] ?? escape;
    throw malformed(
      place,
      'has a \\u that four hexadecimal digits do not follow',
      'write a backslash twice, as in C:\\\\users, or use / in paths.',
    );
  });
}
