create table vernal_session (
  session_key varchar(64) collate ascii_bin primary key,
  version integer not null,
  expires_at bigint not null,
  data mediumtext not null,
  index vernal_session_expires_at (expires_at)
);
