const MOST_KEPT = 200;
const LONGEST_KEPT = 20_000;

/** The part of better-sqlite3's `Statement` that has modes. */
interface Statement {
  readonly reader: boolean;
  raw(isOn: boolean): unknown;
  safeIntegers(isOn: boolean): unknown;
}

const kept = new WeakMap<object, Map<string, Statement>>();

/**
 * As `database.prepare(sql)` on a SQLite connection that is lent, but it keeps the statement, since preparing takes longer
 * than most queries. `raw` and `safeIntegers` start off. Use no other mode, and not `bind`, which would last.
 */
export function keptStatement<S extends Statement>(database: { prepare(sql: string): S }, sql: string): S {
  let statements = kept.get(database);
  if (!statements) kept.set(database, (statements = new Map()));
  let statement = statements.get(sql) as S | undefined;
  if (statement) {
    if (statement.reader) statement.raw(false);
    statement.safeIntegers(false);
    return statement;
  }
  statement = database.prepare(sql);
  // Some pragmas take effect as they are prepared.
  if (sql.length <= LONGEST_KEPT && !/\bpragma\b/i.test(sql)) statements.set(sql, statement);
  if (statements.size > MOST_KEPT) statements.delete(statements.keys().next().value!);
  return statement;
}
