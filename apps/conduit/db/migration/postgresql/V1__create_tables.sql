create table users (
  id            bigint generated always as identity primary key,
  username      text not null unique,
  email         text not null,
  email_key     text not null unique,
  password_hash text not null,
  bio           text not null,
  image         text not null
);

create table follows (
  follower_id bigint not null references users,
  followed_id bigint not null references users,
  primary key (follower_id, followed_id)
);

create table articles (
  id          bigint generated always as identity primary key,
  author_id   bigint not null references users,
  slug        text not null unique,
  title       text not null,
  description text not null,
  body        text not null,
  created_at  timestamptz not null,
  updated_at  timestamptz not null
);
create index articles_by_date on articles (created_at, id);
create index articles_by_author on articles (author_id, created_at, id);

create table article_tags (
  article_id bigint not null references articles on delete cascade,
  tag        text collate "C" not null, -- sorts the same whatever the locale, and as SQLite does
  primary key (article_id, tag)
);
create index article_tags_by_tag on article_tags (tag, article_id);

create table favorites (
  article_id bigint not null references articles on delete cascade,
  user_id    bigint not null references users,
  primary key (article_id, user_id)
);
create index favorites_by_user on favorites (user_id, article_id);

create table comments (
  id         bigint generated always as identity primary key,
  article_id bigint not null references articles on delete cascade,
  author_id  bigint not null references users,
  body       text not null,
  created_at timestamptz not null
);
create index comments_by_article on comments (article_id, id);

create table signing_key (
  id     integer primary key check (id = 1),
  secret text not null
);
