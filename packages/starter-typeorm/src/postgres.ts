import type { ConnectionProvider } from '@vernal/starter-data';
import type Pg from 'pg';
import type { DataSource, Driver } from 'typeorm';
import { PostgresDriver } from 'typeorm/driver/postgres/PostgresDriver.js';
import { PostgresQueryRunner } from 'typeorm/driver/postgres/PostgresQueryRunner.js';
import { sharing } from './query-runner.js';

class Runner extends sharing<Pg.Client>(PostgresQueryRunner) {
  override async connect(): Promise<object> {
    return { query: (sql: string, values?: unknown[]) => this.send(sql, (client) => client.query(sql, values)) };
  }
}

export function postgresDriver(dataSource: DataSource, connections: ConnectionProvider<Pg.Client>): Driver {
  return new (class extends PostgresDriver {
    override createQueryRunner(): PostgresQueryRunner {
      return new Runner(this, connections) as never;
    }

    override async obtainMasterConnection(): Promise<[unknown, () => Promise<void>]> {
      const runner = new Runner(this, connections);
      return [await runner.connect(), () => runner.release()];
    }

    protected override async createPool(): Promise<object> {
      return {};
    }

    protected override async closePool(): Promise<void> {}
  })(dataSource);
}
