import type { DialectName } from './dialect.js';
import { leadingWords } from './tokens.js';

const BEGINS = /^(?:begin\b(?! not atomic)|start transaction\b)/;
const ENDS = /^(?:commit\b|end\b|abort\b|rollback\b(?!(?: work| transaction)? to\b)|prepare transaction\b)/;
const SETS_AUTOCOMMIT = /^set\b.*\bautocommit\b/;
const MYSQL_COMMITS =
  /^(?:(?:create|drop)\b(?!(?: or replace)? temporary\b)|(?:alter|rename|truncate|lock|grant|revoke|flush|optimize|repair|(?:analyze|check) table)\b)/;

/** Whether the statement begins or ends a transaction. Savepoints do not count. */
export function controlsTransaction(sql: string, dialect: DialectName): boolean {
  const words = leadingWords(sql, dialect);
  return BEGINS.test(words) || ENDS.test(words) || SETS_AUTOCOMMIT.test(words);
}

/** Whether the database would commit the open transaction before running the statement, as MySQL does for DDL. */
export function commitsImplicitly(sql: string, dialect: DialectName): boolean {
  return dialect === 'mysql' && MYSQL_COMMITS.test(leadingWords(sql, dialect));
}

/** A cheap test that passes nearly every query, so that the two above need not run. */
export function isPlainQuery(sql: string): boolean {
  return /^\s*(?:select|insert|update|delete|with)\s/i.test(sql);
}
