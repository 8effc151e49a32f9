-- The ids of the messages that listeners have handled. expires_at is in milliseconds since 1970.
create table vernal_amqp_processed (
  queue varchar(255) not null,
  message_id varchar(255) not null,
  expires_at bigint not null,
  primary key (queue, message_id)
);

create index vernal_amqp_processed_expiry on vernal_amqp_processed (expires_at);
