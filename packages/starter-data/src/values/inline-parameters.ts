import type { DialectName } from '../sql/dialect.js';
import { readToken } from '../sql/tokens.js';

const MOST_PARAMETERS: Readonly<Record<DialectName, number>> = { sqlite: 32_766, postgresql: 65_535, mysql: 65_535 };

export function hasTooManyParameters(parameters: readonly unknown[], dialect: DialectName): boolean {
  return parameters.length > MOST_PARAMETERS[dialect];
}

/**
 * Writes parameters into a statement that has more than its database can bind, such as one with a long `in` list, so that
 * it stays one statement. `literal` gives the SQL for the parameter at an index.
 */
export function inlineParameters(sql: string, dialect: DialectName, literal: (index: number) => string): string {
  const numbered = /\$(\d+)/y;
  let inlined = '';
  for (let position = 0, next = 0; position < sql.length;) {
    numbered.lastIndex = position;
    const [mark, number] = (dialect === 'postgresql' && numbered.exec(sql)) || [];
    const text = mark ?? readToken(sql, position, dialect).text;
    if (mark) inlined += ` ${literal(Number(number) - 1)} `;
    else inlined += text === '?' && dialect !== 'postgresql' ? ` ${literal(next++)} ` : text;
    position += text.length;
  }
  return inlined;
}
