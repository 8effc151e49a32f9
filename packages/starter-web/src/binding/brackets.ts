type Values = Readonly<Record<string, unknown>>;

const KEY = /^([^[\]]+)((?:\[[^[\]]*\]){1,8})$/;

/** What the keys below one name have spelled out so far. */
class Branch {
  readonly values: unknown[] = [];
  readonly children = new Map<string, Branch>();
}

/**
 * Gathers `tag[]=a`, `tag[0]=a` and `filter[status]=open`, as axios, jQuery and qs write lists and objects, under their
 * names. Only the names that a method asks for are touched.
 */
export function gatherBrackets(values: Values, names: ReadonlySet<string>): Values {
  let roots: Map<string, Branch> | undefined;
  let gathered: Record<string, unknown> | undefined;
  for (const key in values) {
    if (!key.endsWith(']') || names.has(key)) continue;
    const [, name = '', brackets = ''] = KEY.exec(key) ?? [];
    if (!names.has(name)) continue;
    const root = childOf((roots ??= new Map()), name);
    const steps = brackets.slice(1, -1).split('][');
    steps.reduce(({ children }, step) => childOf(children, step), root).values.push(values[key]);
    Reflect.deleteProperty((gathered ??= { ...values }), key);
  }
  for (const [name, root] of roots ?? []) {
    if (Object.hasOwn(values, name)) root.values.push(values[name]);
    gathered![name] = valueOf(root);
  }
  return gathered ?? values;
}

function childOf(children: Map<string, Branch>, key: string): Branch {
  if (!children.has(key)) children.set(key, new Branch());
  return children.get(key)!;
}

function valueOf({ values, children }: Branch): unknown {
  if (children.size === 0) return values[0];
  const entries = Array.from(children, ([key, child]) => [key, valueOf(child)] as const);
  // An index only orders the items, so a large one costs nothing.
  if (entries.every(([key]) => /^\d*$/.test(key))) {
    const items = entries.sort(([left], [right]) => Number(left) - Number(right));
    return [...values.flat(), ...items.flatMap(([key, item]) => (key === '' ? item : [item]))];
  }
  // Text and fields under one name make a list, for the schema to refuse.
  return values.length > 0 ? [...values, Object.fromEntries(entries)] : Object.fromEntries(entries);
}
