create table vernal_event_subscriptions (
  event_type text not null,
  listener text not null,
  seen_at integer not null,
  primary key (event_type, listener)
);

create table vernal_events (
  id integer primary key autoincrement,
  format integer not null,
  event_id text not null,
  event_type text not null,
  event_key text,
  payload text not null,
  payload_types text,
  context text,
  published_at integer not null,
  listener text not null,
  state text not null,
  due_at integer not null,
  lease_id text,
  attempts integer not null default 0,
  failures integer not null default 0,
  crashes integer not null default 0,
  last_error text,
  queued_key text,
  held_key text
);

create index vernal_events_due on vernal_events (state, listener, event_type, due_at, id);
create index vernal_events_queued on vernal_events (listener, queued_key, id) where queued_key is not null;
create unique index vernal_events_held on vernal_events (listener, held_key) where held_key is not null;

create table vernal_event_leases (
  id text not null primary key,
  expires_at integer not null
);
