import { readToken } from '../sql/tokens.js';

/** A column by its name in lower case, or by its place among all those of its table. */
export type ColumnPlace = string | number;

/** A parameter or a literal that a statement may store. */
export interface WrittenValue {
  /** A parameter's index, or a literal's text. */
  readonly source: number | string;
  /** Whether it is a number with no quotes. */
  readonly isBare: boolean;
  /** Absent where it passes through a `with` or a `from`, and so may reach any column that the statement writes. */
  readonly columns: readonly ColumnPlace[] | undefined;
  /** Whether it is stored as it is, is a term of the sum that is stored, or is just some part of an expression. */
  readonly role: 'whole' | 'term' | 'part';
}

/** What an insert or an update stores, and where. */
export interface Write {
  readonly schema: string | undefined;
  readonly table: string;
  /** Absent if it writes them all. */
  readonly columns: readonly ColumnPlace[] | undefined;
  readonly values: readonly WrittenValue[];
}

/** A word in lower case, a symbol, a quoted name, a value, or what is in a pair of brackets. */
type Node = string | Value | Node[];
type Value = Pick<WrittenValue, 'source' | 'isBare'>;

const NUMBER = /-?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy;
/** These begin a part of a statement whose values only choose rows, or are given back. */
const TESTS = ['where', 'on', 'having', 'when', 'group', 'order', 'limit', 'returning'];
const BRANCHES = ['then', 'else', 'end'];
const CLAUSES = 'select values set from join where on group order limit returning union except intersect'.split(' ');

/** Gives nothing unless the statement is an insert or an update. It leaves mistakes for SQLite to report. */
export function readWrite(sql: string): Write | undefined {
  const nodes = parse(sql);
  const verb = nodes.findIndex((node) => isOneOf(node, ['insert', 'replace', 'update']));
  if (verb < 0 || (verb > 0 && nodes[0] !== 'with')) return undefined;
  const isInsert = nodes[verb] !== 'update';
  let at = isInsert ? nodes.indexOf('into') + 1 : verb + (nodes[verb + 1] === 'or' ? 3 : 1);
  const schema = nodes[at + 1] === '.' ? nameOf(nodes[(at += 2) - 2]) : undefined;
  const table = nameOf(nodes[at]);
  at += nodes[at + 1] === 'as' ? 3 : 1;
  const inserted = Array.isArray(nodes[at]) ? namesIn(nodes[at++]) : undefined;

  const assigned: string[] = [];
  const values: WrittenValue[] = [];
  const take = (expression: readonly Node[], columns?: readonly ColumnPlace[]): void => {
    const isSum = expression.length === 3 && isOneOf(expression[1]!, ['+', '-']);
    for (const value of resultsIn(expression)) {
      const isOwn = columns && (isSum || expression.length === 1) && expression.includes(value);
      values.push({ ...value, columns, role: isOwn ? (isSum ? 'term' : 'whole') : 'part' });
    }
  };
  const takeRow = (row: readonly Node[], names: readonly string[] | undefined): void => {
    const items = split(row);
    // After a star, an item's place is not known.
    const hasStar = items.some((item) => item.at(-1) === '*');
    items.forEach((item, index) => take(item, hasStar ? undefined : [names?.[index] ?? index]));
  };

  take(nodes.slice(0, verb));
  for (const [keyword, ...clause] of clausesOf(nodes.slice(at))) {
    if (keyword === 'select') takeRow(clause, inserted);
    else if (keyword === 'values') for (const [row] of split(clause)) takeRow(Array.isArray(row) ? row : [], inserted);
    else if (keyword !== 'set') take([keyword!, ...clause]);
    else {
      for (const [target, , ...expression] of split(clause)) {
        const [names, [row]] = [namesIn(target), expression];
        assigned.push(...names);
        if (names.length > 1 && Array.isArray(row)) takeRow(row, names);
        else take(expression, names);
      }
    }
  }
  return { schema, table, columns: isInsert ? inserted && [...inserted, ...assigned] : assigned, values };
}

function parse(sql: string): Node[] {
  const open: Node[][] = [[]];
  for (let position = 0, parameters = 0; position < sql.length;) {
    NUMBER.lastIndex = position;
    const number = NUMBER.exec(sql)?.[0];
    const { kind, text } = number ? { kind: 'number', text: number } : readToken(sql, position, 'sqlite');
    const nodes = open.at(-1)!;
    position += text.length;
    if (kind === 'space' || kind === 'comment') continue;
    if (text === ')' && open.length > 1) open.at(-2)!.push(open.pop()!);
    else if (text === '(') open.push([]);
    else if (text === '?') nodes.push({ source: parameters++, isBare: false });
    else if (text.startsWith("'") && nodes.at(-1) === 'x') nodes.push('blob');
    else if (number || text.startsWith("'")) nodes.push({ source: number ?? text.slice(1, -1), isBare: !!number });
    // The `from` of `is distinct from` begins no clause.
    else if (nodes.at(-1) !== 'distinct' || text.toLowerCase() !== 'from') nodes.push(text.toLowerCase());
  }
  return open[0]!;
}

function clausesOf(nodes: readonly Node[]): Node[][] {
  const clauses: Node[][] = [];
  for (const node of nodes) {
    if (clauses.length === 0 || isOneOf(node, CLAUSES)) clauses.push([]);
    clauses.at(-1)!.push(node);
  }
  return clauses;
}

function split(nodes: readonly Node[]): Node[][] {
  const items: Node[][] = [[]];
  for (const node of nodes) {
    if (node === ',') items.push([]);
    else items.at(-1)!.push(node);
  }
  return items;
}

/** The values of an expression that may become part of its result. */
function* resultsIn(nodes: readonly Node[]): Iterable<Value> {
  let test: Node | undefined;
  for (const node of nodes) {
    if (typeof node === 'string') {
      // A `case` inside a `where` ends nothing.
      const endsTest = node === 'select' || node === 'join' || (test === 'when' && BRANCHES.includes(node));
      test = endsTest ? undefined : (test ?? (TESTS.includes(node) ? node : undefined));
    } else if (!test) yield* Array.isArray(node) ? resultsIn(node) : [node];
  }
}

function namesIn(node: Node | undefined): string[] {
  return Array.isArray(node) ? split(node).map(([name]) => nameOf(name)) : [nameOf(node)];
}

/** SQLite takes a name in any kind of quotes. */
function nameOf(node: Node = ''): string {
  if (typeof node !== 'string') return 'source' in node ? String(node.source).toLowerCase() : '';
  return /^["`[]/.test(node) ? node.slice(1, -1).replaceAll(node[0]!.repeat(2), node[0]!) : node;
}

function isOneOf(node: Node, words: readonly string[]): boolean {
  return typeof node === 'string' && words.includes(node);
}
