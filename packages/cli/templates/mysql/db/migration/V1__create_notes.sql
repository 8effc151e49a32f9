create table notes (
  id bigint auto_increment primary key,
  title text not null
);
