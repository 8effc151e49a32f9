-- For SQLite, which runs in memory until spring.datasource.url names a file or a server.
create table notes (
  id integer primary key,
  title text not null
);
