create table vernal_session (
  session_key varchar(64) primary key,
  version integer not null,
  expires_at bigint not null,
  data text not null
);

create index vernal_session_expires_at on vernal_session (expires_at);
