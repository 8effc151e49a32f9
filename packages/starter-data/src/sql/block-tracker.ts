import type { DialectName } from './dialect.js';

const ROUTINES = new Set(['trigger', 'procedure', 'function', 'event']);
const OTHER_OBJECTS = new Set(['table', 'view', 'index', 'schema', 'type', 'sequence', 'database', '(']);
const MYSQL_BLOCKS = new Set(['if', 'case', 'loop', 'while', 'repeat', 'for']);
const BEFORE_MYSQL_STATEMENT = new Set(['then', 'else', 'do', 'loop', 'repeat', ':', 'atomic']);
const BEFORE_VALUE = new Set(['.', '@', ',', '=', 'set', 'select', 'of', 'where', 'and', 'or', 'by']);

/**
 * Follows one statement to tell whether a semicolon ends it or lies inside the body of a trigger or routine.
 * `begin` and `end` are legal column names and `end` also closes a `case` expression, so the words alone do not tell:
 * a block closes only where a statement could start.
 */
export class BlockTracker {
  readonly #dialect: DialectName;
  #kind: 'unknown' | 'create' | 'routine' | 'plain' = 'unknown';
  #previous = '';
  #atStatementStart = false;
  #parentheses = 0;
  #blocks = 0;
  #caseExpressions = 0;

  constructor(dialect: DialectName) {
    this.#dialect = dialect;
  }

  get isOpen(): boolean {
    // PostgreSQL's rules list several statements in parentheses.
    return this.#blocks > 0 || (this.#dialect === 'postgresql' && this.#parentheses > 0);
  }

  /** Takes each token that is not space or a comment, in lower case. */
  accept(token: string): void {
    if (token === '(') this.#parentheses++;
    if (token === ')') this.#parentheses--;
    if (this.#kind === 'unknown') this.#kind = token === 'create' ? 'create' : 'plain';
    else if (this.#kind === 'create' && ROUTINES.has(token)) this.#kind = 'routine';
    else if (this.#kind === 'create' && OTHER_OBJECTS.has(token)) this.#kind = 'plain';
    else if (this.#kind === 'routine') this.#atStatementStart = this.#parentheses === 0 && this.#inRoutine(token);
    this.#previous = token;
  }

  /** Returns whether a statement may start after the token. */
  #inRoutine(token: string): boolean {
    if (token === ';') return true;
    if (this.#opensBody(token)) {
      this.#blocks++;
      return true;
    }
    if (token === 'end' && this.#atStatementStart) {
      this.#blocks--;
      return false;
    }
    return this.#dialect === 'mysql' && this.#previous !== '.' && this.#inMysqlRoutine(token);
  }

  #opensBody(token: string): boolean {
    if (this.#dialect === 'postgresql') return token === 'atomic' && this.#previous === 'begin';
    if (token !== 'begin' || BEFORE_VALUE.has(this.#previous)) return false;
    return this.#dialect === 'mysql' ? this.#caseExpressions === 0 : this.#blocks === 0;
  }

  #inMysqlRoutine(token: string): boolean {
    if (this.#previous === 'end' && MYSQL_BLOCKS.has(token)) {
      // `until … end repeat` is the one block whose end follows no semicolon.
      if (token === 'repeat') this.#blocks--;
      return false;
    }
    if (this.#atStatementStart && MYSQL_BLOCKS.has(token)) this.#blocks++;
    else if (token === 'case') this.#caseExpressions++;
    else if (token === 'end' && this.#caseExpressions > 0) this.#caseExpressions--;
    if (this.#blocks === 0) return token === 'row' || token === 'do' || token === ':';
    return this.#caseExpressions === 0 && BEFORE_MYSQL_STATEMENT.has(token);
  }
}
