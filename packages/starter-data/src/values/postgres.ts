import type { QueryResult } from 'kysely';
import type Pg from 'pg';
import { type Row, toInteger } from './values.js';

const [INT8, DATE, TIMESTAMP, TIMESTAMPTZ] = [20, 1082, 1114, 1184];
const COUNTING_COMMANDS = new Set(['INSERT', 'UPDATE', 'DELETE', 'MERGE']);

/** The options of a pg client that decide its values. They leave other users of pg in the process as they were. */
export function postgresValueOptions(pg: typeof Pg): Pg.ClientConfig {
  const types = new pg.TypeOverrides();
  types.setTypeParser(INT8, toInteger);
  types.setTypeParser(DATE, (text) => text);
  const parseZoned = pg.types.getTypeParser(TIMESTAMPTZ) as (text: string) => unknown;
  types.setTypeParser(TIMESTAMP, (text) => parseZoned(text.replace(/(?<=\d)(?= BC$|$)/, '+00')));
  return { types };
}

/** Runs statements on one pg client, and converts their parameters and results. */
export class PostgresStatements {
  readonly #client: Pg.Client;

  private constructor(client: Pg.Client) {
    this.#client = client;
  }

  /** Behind a pooler, each transaction may run in another session of the server. */
  static async open(
    client: Pg.Client,
    _server: { readonly isBehindPooler: boolean },
    _pg?: typeof Pg,
  ): Promise<PostgresStatements> {
    await client.query("set time zone 'UTC'");
    return new PostgresStatements(client);
  }

  async execute(sql: string, parameters: readonly unknown[]): Promise<QueryResult<Row>> {
    // pg would write a date in the process's zone, which a column with no zone then drops.
    const values = parameters.map((value) => (value instanceof Date ? value.toISOString() : value));
    // Several statements in one text give a list of results.
    const { command, rowCount, rows } = [await this.#client.query<Row>(sql, values)].flat().at(-1)!;
    return COUNTING_COMMANDS.has(command) ? { rows, numAffectedRows: BigInt(rowCount ?? 0) } : { rows };
  }
}
