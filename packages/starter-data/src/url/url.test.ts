import { describe, expect, it } from 'vitest';
import { describeLocation, parseUrl } from './url.js';

describe('parseUrl', () => {
  it.each([
    ['sqlite:data/app.db', 'sqlite:data/app.db'],
    ['  jdbc:sqlite:my app.db\n', 'sqlite:my app.db'],
    ['sqlite:///var/app.db', 'sqlite:/var/app.db'],
    ['sqlite://./app.db?synchronous=normal', 'sqlite:./app.db'],
    ['sqlite:C:\\data\\app.db', 'sqlite:C:\\data\\app.db'],
    ['sqlite:///C:/app.db', 'sqlite:C:/app.db'],
    ['jdbc:sqlite:file::memory:', 'sqlite::memory:'],
    ['sqlite:file:///my%20data/app.db', 'sqlite:/my data/app.db'],
    ['sqlite:100%20.db', 'sqlite:100%20.db'],
    ['sqlite://:memory:', 'sqlite::memory:'],
    ['postgres://me:secret@db/shop?sslmode=require', 'postgresql://db:5432/shop'],
    ['JDBC:PostgreSQL://[::1]:6000/shop?user=me&password=secret', 'postgresql://[::1]:6000/shop'],
    ['jdbc:mariadb://db/shop', 'mysql://db:3306/shop'],
  ])('reads %j', (url, location) => expect(describeLocation(parseUrl(url))).toBe(location));

  it.each([
    ['mysql://me:p%40ss%2Fword@db/shop', 'p@ss/word'],
    ['mysql://me:p@ss:word@db/shop', 'p@ss:word'],
    ['mysql://me:100%@db/shop', '100%'],
    ['jdbc:mysql://db/shop?user=me&password=p@ss', 'p@ss'],
  ])('finds the credentials in %s', (url, password) =>
    expect(parseUrl(url)).toMatchObject({ username: 'me', password }),
  );

  it.each([
    '',
    'app.db',
    'sqlite:',
    'jdbc:h2:mem:secret',
    'postgres:secret',
    'postgres://me:secret@db:port/shop',
    'postgres://me:12/secret@db/shop',
    'postgres://me:12#secret@db/shop',
    'postgres://me:12?secret@db/shop',
    'jdbc:postgresql://db/shop;user=me;password=secret',
    'jdbc:mysql://db/shop&password=secret',
    'jdbc:mysql://db;password=secret',
  ])('refuses %j without quoting it', (url) => {
    expect(() => parseUrl(url)).toThrow(
      expect.objectContaining({
        code: 'VERNAL_INVALID_DATASOURCE_URL',
        message: expect.not.stringContaining('secret'),
      }),
    );
  });
});
