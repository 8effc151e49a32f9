import { render, type RoutePath, type Variable } from '@vernal/boot/http/support';

/** A path as the document shows it. */
export interface Template {
  readonly text: string;
  /** The names of its variables, in order. */
  readonly names: readonly string[];
}

/** OpenAPI forbids two paths that differ only in their variables' names, so all such paths share the first by the alphabet. */
export function templatesFor(paths: readonly RoutePath[]): (path: RoutePath) => Template {
  const shapeOf = (path: RoutePath): string => show(path, () => '');
  const templates = new Map<string, Template>();
  for (const path of paths) {
    const text = show(path, nameOf);
    const other = templates.get(shapeOf(path));
    if (!other || text < other.text) templates.set(shapeOf(path), { text, names: path.variables.map(nameOf) });
  }
  return (path) => templates.get(shapeOf(path))!;
}

/** OpenAPI has no wildcards, so each is shown as a variable. */
function nameOf({ name, key }: Variable): string {
  return name ?? (key === '*' ? 'rest' : `segment${key.slice(1)}`);
}

function show({ segments, rest }: RoutePath, name: (variable: Variable) => string): string {
  const braced = (variable: Variable): string => `{${name(variable)}}`;
  return `/${[...segments.map((segment) => render(segment, String, braced)), ...(rest ? [braced(rest)] : [])].join('/')}`;
}
