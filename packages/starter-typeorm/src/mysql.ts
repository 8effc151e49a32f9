import type { ConnectionProvider } from '@vernal/starter-data';
import type Mysql from 'mysql2';
import type { DataSource, Driver } from 'typeorm';
import { MysqlDriver } from 'typeorm/driver/mysql/MysqlDriver.js';
import { MysqlQueryRunner } from 'typeorm/driver/mysql/MysqlQueryRunner.js';
import { sharing } from './query-runner.js';

class Runner extends sharing<Mysql.Connection>(MysqlQueryRunner) {
  override async connect(): Promise<object> {
    const driver = this.dataSource.driver as MysqlDriver;
    const { timezone = 'local', dateStrings, bigNumberStrings = true } = driver.options;
    // TypeORM gives these to its pool. Here they go with each statement, since others use the connection too.
    const options = { timezone, dateStrings, bigNumberStrings, supportBigNumbers: true } as Partial<Mysql.QueryOptions>;
    const query = (sql: string, values: never[] = []): Promise<unknown> => {
      // Unless it is made a string, an object among the values would be written as SQL.
      const text = (driver.mysql as typeof Mysql).format(sql, values, true, timezone);
      return this.send(sql, (raw) => raw.promise().query({ ...options, sql: text }));
    };
    return { promise: () => ({ query }) };
  }
}

export function mysqlDriver(dataSource: DataSource, connections: ConnectionProvider<Mysql.Connection>): Driver {
  return new (class extends MysqlDriver {
    override createQueryRunner(): MysqlQueryRunner {
      return new Runner(this, connections) as never;
    }

    protected override async createPool(): Promise<object> {
      return { end: (done: () => void) => done() };
    }
  })(dataSource);
}

/** TypeORM writes other SQL for MariaDB. */
export async function mysqlType(connections: ConnectionProvider<Mysql.Connection>): Promise<'mysql' | 'mariadb'> {
  const sql = 'select version() as version';
  const [[row]] = await connections.run(sql, (raw) => raw.promise().query<Mysql.RowDataPacket[]>(sql));
  return String(row!['version']).includes('MariaDB') ? 'mariadb' : 'mysql';
}
