/** The kind of database. MariaDB counts as `mysql`. */
export type DialectName = 'sqlite' | 'postgresql' | 'mysql';

export function quoteIdentifier(name: string, dialect: DialectName): string {
  const quote = dialect === 'mysql' ? '`' : '"';
  return quote + name.replaceAll(quote, quote + quote) + quote;
}

/** The mark for the parameter at a position, from 0. */
export function placeholder(index: number, dialect: DialectName): string {
  return dialect === 'postgresql' ? `$${index + 1}` : '?';
}
