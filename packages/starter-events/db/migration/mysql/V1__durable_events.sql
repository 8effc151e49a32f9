create table if not exists vernal_event_subscriptions (
  event_type varchar(200) not null,
  listener varchar(200) not null,
  seen_at bigint not null,
  primary key (event_type, listener)
) engine = InnoDB row_format = dynamic character set utf8mb4 collate utf8mb4_bin;

create table if not exists vernal_events (
  id bigint not null auto_increment primary key,
  format integer not null,
  event_id varchar(36) not null,
  event_type varchar(200) not null,
  event_key varchar(255),
  payload longtext not null,
  payload_types longtext,
  context longtext,
  published_at bigint not null,
  listener varchar(200) not null,
  state varchar(10) not null,
  due_at bigint not null,
  lease_id varchar(36),
  attempts integer not null default 0,
  failures integer not null default 0,
  crashes integer not null default 0,
  last_error longtext,
  queued_key varchar(255),
  held_key varchar(255),
  index vernal_events_due (state, listener, event_type, due_at, id),
  index vernal_events_queued (listener, queued_key, id),
  unique index vernal_events_held (listener, held_key)
) engine = InnoDB row_format = dynamic character set utf8mb4 collate utf8mb4_bin;

create table if not exists vernal_event_leases (
  id varchar(36) primary key,
  expires_at bigint not null
) engine = InnoDB character set utf8mb4 collate utf8mb4_bin;
