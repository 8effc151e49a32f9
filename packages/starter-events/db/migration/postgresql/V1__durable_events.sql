create table vernal_event_subscriptions (
  event_type varchar(200) collate "C" not null,
  listener varchar(200) collate "C" not null,
  seen_at bigint not null,
  primary key (event_type, listener)
);

-- Every row is rewritten several times, so vacuuming must not wait for a share of a large table to be dead.
create table vernal_events (
  id bigint generated always as identity primary key,
  format integer not null,
  event_id varchar(36) not null,
  event_type varchar(200) collate "C" not null,
  event_key varchar(255) collate "C",
  payload text not null,
  payload_types text,
  context text,
  published_at bigint not null,
  listener varchar(200) collate "C" not null,
  state varchar(10) collate "C" not null,
  due_at bigint not null,
  lease_id varchar(36),
  attempts integer not null default 0,
  failures integer not null default 0,
  crashes integer not null default 0,
  last_error text,
  queued_key varchar(255) collate "C",
  held_key varchar(255) collate "C"
) with (autovacuum_vacuum_scale_factor = 0.01, autovacuum_vacuum_threshold = 5000);

-- While its statistics say that the table is empty, the planner would read all of this index to find a bare id.
create index vernal_events_due on vernal_events (state, listener, event_type, due_at, (id + 0));
create index vernal_events_queued on vernal_events (listener, queued_key, id) where queued_key is not null;
create unique index vernal_events_held on vernal_events (listener, held_key) where held_key is not null;

create table vernal_event_leases (
  id varchar(36) primary key,
  expires_at bigint not null
);
