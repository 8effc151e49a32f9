import { describe, expect, it } from 'vitest';
import type { DialectName } from './dialect.js';
import { splitScript } from './split-script.js';
import { commitsImplicitly, controlsTransaction } from './statement-kind.js';

const split = (script: string, dialect: DialectName) => splitScript(script, dialect, 'a.sql').map(({ sql }) => sql);

describe('splitScript', () => {
  it('drops comments and empty statements, and gives the line of each statement', () => {
    const script = "-- it's; one\n;;select 1; /* two;\n */\n\nselect\n2 -- last; one";
    expect(splitScript(script, 'sqlite', 'a.sql')).toEqual([
      { sql: 'select 1', line: 2 },
      { sql: 'select\n2', line: 5 },
    ]);
  });

  it.each<[DialectName, string]>([
    ['sqlite', `insert into [a;b] ("c;""d", \`e;f\`) values ('it''s; -- fine', 'C:\\')`],
    [
      'sqlite',
      'create trigger t after update of begin on a begin update a set end = case when 1 then 2 end; select new.end, begin; end',
    ],
    ['sqlite', 'create table trigger_log (event text, begin int)'],
    ['sqlite', 'begin'],
    ['postgresql', 'create function f() returns int as $body$ begin return $$;$$; end; $body$ language plpgsql'],
    ['postgresql', "select E'it\\'s;', 'C:\\', a$b$c, $1 /* a /* nested; */ comment; */, x[1]"],
    ['postgresql', 'create function f() returns int begin atomic select case when true then 1 end; select 2; end'],
    ['postgresql', 'create rule r as on insert to a do also (insert into b values (1); insert into b values (2))'],
    ['postgresql', 'create trigger t before insert on a for each row execute function f()'],
    ['mysql', 'select \'it\\\'s;\', "a\\";", 1--1 # a; comment\n, 2'],
    ['mysql', '/*!40101 set names utf8mb4 */'],
    [
      'mysql',
      'create trigger t before insert on a for each row set new.begin = if(new.end, 1, case when 1 then 2 end)',
    ],
    [
      'mysql',
      'create trigger t before insert on a for each row if new.x then set new.y = 1; else set new.y = 2; end if',
    ],
    [
      'mysql',
      `create definer = me@localhost procedure p(in n int) main: begin
         declare continue handler for not found begin end;
         drop table if exists t;
         set n = case when n > 1 then if(n, 1, 2) else repeat('a', 2) end;
         case n when 1 then select 1; else begin select 2; end; end case;
         again: while n > 0 do if n = 3 then leave again; end if; end while again;
         repeat set n = n + 1; until n > 2 end repeat;
         loop leave main; end loop;
       end main`,
    ],
  ])('keeps one %s statement whole: %s', (dialect, statement) => {
    expect(split(`select 0; ${statement}; select 9;`, dialect)).toEqual(['select 0', statement, 'select 9']);
  });

  it('refuses a pasted no-break space, except in a string or a comment', () => {
    expect(split("select 'a\u00a0b' -- c\u00a0d", 'sqlite')).toEqual(["select 'a\u00a0b'"]);
    for (const line of ['title\u00a0text', '\u00a0 title text']) {
      expect(() => split(`create table t (\n${line})`, 'sqlite')).toThrow('a.sql:2 has the invisible character U+00A0');
    }
  });

  it("passes over pg_dump's \\restrict lines, and names what else needs psql", () => {
    expect(split("\\restrict a1\nselect '\n\\copy';\n\\unrestrict a1\n", 'postgresql')).toEqual(["select '\n\\copy'"]);
    expect(() => split('select 1;\n\\connect shop\n', 'postgresql')).toThrow('a.sql:2 has the command \\connect');
    expect(() => split("\nCOPY public.t (a) FROM stdin;\nit's\n\\.\n", 'postgresql')).toThrow('a.sql:2 has COPY');
  });

  it("follows MySQL's DELIMITER", () => {
    const script =
      'DELIMITER $$\ncreate procedure p() begin select "$$"; END$$\ndelimiter ;\nselect 1; select delimiter from t';
    expect(split(script, 'mysql')).toEqual([
      'create procedure p() begin select "$$"; END',
      'select 1',
      'select delimiter from t',
    ]);
  });

  it.each(["select 'a", 'select "a', 'select $x$ a $y$', '/* a /* b */'])(
    'names the line of the unclosed %s',
    (text) => {
      expect(() => split(`select 1;\n${text};\n`, 'postgresql')).toThrow('opens at a.sql:2 is never closed');
    },
  );
});

describe('the kind of a statement', () => {
  it.each([
    ['-- go\nCOMMIT;', true, false],
    ['start transaction read only', true, false],
    ['set @@session.autocommit = 0', true, false],
    ['rollback work to savepoint a', false, false],
    ['begin not atomic select 1; end', false, false],
    ['truncate t', false, true],
    ['create or replace view v as select 1', false, true],
    ['create temporary table t (a int)', false, false],
  ])('%j', (sql, controls, commits) => {
    expect([controlsTransaction(sql, 'mysql'), commitsImplicitly(sql, 'mysql')]).toEqual([controls, commits]);
  });
});
