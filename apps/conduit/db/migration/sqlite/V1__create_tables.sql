create table users (
  id            integer primary key autoincrement,
  username      text not null unique,
  email         text not null,
  email_key     text not null unique,
  password_hash text not null,
  bio           text not null,
  image         text not null
);

create table follows (
  follower_id integer not null references users,
  followed_id integer not null references users,
  primary key (follower_id, followed_id)
);

create table articles (
  id          integer primary key autoincrement,
  author_id   integer not null references users,
  slug        text not null unique,
  title       text not null,
  description text not null,
  body        text not null,
  created_at  timestamp not null,
  updated_at  timestamp not null
);
create index articles_by_date on articles (created_at, id);
create index articles_by_author on articles (author_id, created_at, id);

create table article_tags (
  article_id integer not null references articles on delete cascade,
  tag        text not null,
  primary key (article_id, tag)
);
create index article_tags_by_tag on article_tags (tag, article_id);

create table favorites (
  article_id integer not null references articles on delete cascade,
  user_id    integer not null references users,
  primary key (article_id, user_id)
);
create index favorites_by_user on favorites (user_id, article_id);

create table comments (
  id         integer primary key autoincrement,
  article_id integer not null references articles on delete cascade,
  author_id  integer not null references users,
  body       text not null,
  created_at timestamp not null
);
create index comments_by_article on comments (article_id, id);

create table signing_key (
  id     integer primary key check (id = 1),
  secret text not null
);
