-- For SQLite. The database is data/application.db until spring.datasource.url names another.
create table notes (
  id integer primary key,
  title text not null
);
