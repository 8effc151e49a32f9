/** The columns that queries built with Kysely use. The tables themselves are in `db/migration`. */
export interface Tables {
  users: { id: number; username: string; bio: string; image: string };
  follows: { follower_id: number; followed_id: number };
  articles: {
    id: number;
    author_id: number;
    slug: string;
    title: string;
    description: string;
    body: string;
    created_at: Date;
    updated_at: Date;
  };
  article_tags: { article_id: number; tag: string };
  favorites: { article_id: number; user_id: number };
}
