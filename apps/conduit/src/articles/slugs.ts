import { randomBytes } from 'node:crypto';

/** `/api/articles/feed` is a route of its own. */
const RESERVED = new Set(['', 'feed']);

/** The title in lower-case ASCII words, which no client has to escape. */
export function slugOf(title: string): string {
  const words =
    title
      .normalize('NFKD')
      .toLowerCase()
      .replace(/[\p{Mark}'’]/gu, '')
      .match(/[a-z\d]+/g) ?? [];
  const slug = words.join('-').slice(0, 80).replace(/-$/, '');
  return RESERVED.has(slug) ? withRandomSuffix(slug || 'article') : slug;
}

export function withRandomSuffix(slug: string): string {
  return `${slug}-${randomBytes(6).toString('hex')}`;
}
