-- The ids of the messages that listeners have handled. expires_at is in milliseconds since 1970.
-- Names and ids are bytes, so that those which differ only in case or a final space stay apart.
create table vernal_amqp_processed (
  queue varbinary(255) not null,
  message_id varbinary(255) not null,
  expires_at bigint not null,
  primary key (queue, message_id),
  index vernal_amqp_processed_expiry (expires_at)
);
