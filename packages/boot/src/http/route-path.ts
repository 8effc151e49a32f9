/** Text between two slashes, as literal runs and variables. */
export type Segment = readonly (string | Variable)[];

export interface Variable {
  /** Absent for `*`. */
  readonly name: string | undefined;
  /** Its name in a form that a router accepts. */
  readonly key: string;
  readonly regex: string | undefined;
}

/** A mapped path, parsed. */
export interface RoutePath {
  /** With every variable written as `{name}`. */
  readonly pattern: string;
  readonly segments: readonly Segment[];
  /** A final `{*name}` or `**`, which takes the rest of the path. */
  readonly rest: Variable | undefined;
  readonly variables: readonly Variable[];
}

const NAME = /^[A-Za-z_$][\w$-]*$/;
// The braces of a variable may hold one more level, for a count such as `\d{4}`.
const BRACED = String.raw`\{(?:[^{}]|\{[^{}]*\})*\}`;
const SEGMENTS = new RegExp(`(?:${BRACED}|[^/])+`, 'g');
const PIECES = new RegExp(String.raw`(${BRACED}|^:[A-Za-z_$][\w$]*)`);

/** Parses a path in Spring's syntax or with `:name`. Throws a `SyntaxError` that says what is wrong with it. */
export function parseRoutePath(text: string): RoutePath {
  const texts: string[] = text.match(SEGMENTS) ?? [];
  const last = /^(?:\*\*|\{\*(.*)\})$/.exec(texts.at(-1) ?? '');
  if (last) texts.pop();
  const rest = last ? { ...variable(last[1], undefined, 0), key: '*' } : undefined;
  const segments = texts.map(parseSegment);
  if (segments.length > 0 && !rest && text.endsWith('/')) segments.push(['']);

  const variables = [...segments.flat().filter((piece) => typeof piece !== 'string'), ...(rest ? [rest] : [])];
  const twice = variables.find((one, index) =>
    variables.slice(0, index).some(({ name, key }) => key === one.key || (name !== undefined && name === one.name)),
  );
  if (twice) throw new SyntaxError(`it has two variables named ${twice.name}`);

  const shown = segments.map((segment) => render(segment, String, ({ name }) => (name ? `{${name}}` : '*')));
  if (rest) shown.push(rest.name ? `{*${rest.name}}` : '**');
  return { pattern: `/${shown.join('/')}`, segments, rest, variables };
}

function parseSegment(text: string, position: number): Segment {
  if (text === '*') return [variable(undefined, undefined, position)];
  if (text === '**' || text.startsWith('{*')) throw new SyntaxError(`${text} can only be its last segment`);
  const pieces = text.split(PIECES).map((piece, index) => {
    if (index % 2 === 0) return literal(piece);
    if (piece.startsWith(':')) return variable(piece.slice(1), undefined, position);
    const [name, ...regex] = piece.slice(1, -1).split(':');
    return variable(name, regex.join(':') || undefined, position);
  });
  if (pieces.slice(1, -1).includes('')) throw new SyntaxError('two variables have nothing between them');
  return pieces.filter((piece) => piece !== '');
}

function literal(text: string): string {
  const stray = /[{}*?#()]/.exec(text);
  if (stray) throw new SyntaxError(`it has a stray "${stray[0]}"`);
  return text;
}

function variable(name: string | undefined, regex: string | undefined, position: number): Variable {
  if (name !== undefined && !NAME.test(name)) throw new SyntaxError(`"${name}" cannot be the name of a variable`);
  // Compiled only to throw if it is malformed.
  if (regex !== undefined) RegExp(regex);
  return { name, key: name?.replaceAll('-', '_') ?? `$${position}`, regex };
}

export function render(
  segment: Segment,
  ofText: (text: string) => string,
  ofVariable: (variable: Variable, following: Segment[number] | undefined) => string,
): string {
  return segment
    .map((piece, index) => (typeof piece === 'string' ? ofText(piece) : ofVariable(piece, segment[index + 1])))
    .join('');
}

/** A controller's path before each of a method's. A lone slash adds nothing, unless it is listed beside the empty path. */
export function joinPaths(prefix: string, paths: readonly string[]): string[] {
  const bare = prefix.replace(/\/+$/, '');
  const join = (path: string): string => {
    if (path === '/' && bare !== '' && paths.includes('')) return `${bare}/`;
    return path === '' || path === '/' ? bare : `${prefix}/${path}`;
  };
  return [...new Set(paths.map(join))];
}
