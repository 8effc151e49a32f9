// Two exchanges that pg has no method for. They use its interface for custom queries, as pg-cursor does.
import type Pg from 'pg';
import type { Row } from './values.js';

/** The types that the server infers for a statement's parameters. It does not run the statement. */
export function describeParameters(client: Pg.Client, text: string): Promise<readonly number[]> {
  return new Promise((resolve, reject) => {
    let types: readonly number[] = [];
    const onDescription = (description: { dataTypeIDs: number[] }): unknown => (types = description.dataTypeIDs);
    client.query({
      submit(connection: Pg.Connection) {
        connection.once('parameterDescription', onDescription);
        connection.parse({ name: '', text, types: [] }, true);
        connection.describe({ type: 'S', name: '' }, true);
        connection.sync();
      },
      handleRowDescription() {},
      handleReadyForQuery: () => resolve(types),
      handleError(error: Error) {
        client.connection.off('parameterDescription', onDescription);
        reject(error);
      },
    });
  });
}

/** Runs `prelude` and then the statement in one round trip and one transaction, so that a pooler cannot part them. */
export function queryAfter(
  client: Pg.Client,
  pg: typeof Pg,
  prelude: string,
  config: Pg.QueryConfig,
): Promise<Pg.QueryResult<Row> | Pg.QueryResult<Row>[]> {
  if (!config.values?.length) return client.query<Row>({ ...config, text: `${prelude}; ${config.text}` });
  return new Promise((resolve, reject) => {
    const query = new pg.Query<Row>(config, (error, results) => (error ? reject(error) : resolve(results as never)));
    const submit = query.submit.bind(query);
    query.submit = (connection) => {
      connection.parse({ name: '', text: prelude, types: [] }, true);
      connection.bind({}, true);
      connection.describe({ type: 'P', name: '' }, true);
      connection.execute({}, true);
      return submit(connection);
    };
    client.query(query);
  });
}
