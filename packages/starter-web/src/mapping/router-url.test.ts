import { joinPaths, parseRoutePath } from '@vernal/boot/http/support';
import { describe, expect, it } from 'vitest';
import { shapeOf, toRouterUrl } from './router-url.js';

describe('route paths', () => {
  it.each([
    ['', '/', '/'],
    ['notes//:id', '/notes/{id}', '/notes/:id'],
    ['/notes/', '/notes/', '/notes/'],
    ['/notes/{id:\\d{1,3}}', '/notes/{id}', '/notes/:id(\\d{1,3})'],
    ['/{kind:(a|[(])}/{rest:[^/]+}', '/{kind}/{rest}', '/:kind((?:a|[(]))/:rest([^/]+)'],
    ['/{name}.{type}', '/{name}.{type}', '/:name.:type'],
    ['/notes:search', '/notes:search', '/notes::search'],
    ['/a/*/{*rest}', '/a/*/{*rest}', '/a/:$1/*'],
  ])('reads %j', (text, pattern, url) => {
    const path = parseRoutePath(text);
    expect([path.pattern, toRouterUrl(path)]).toEqual([pattern, url]);
  });

  it.each(['/{}', '/{a}{b}', '/{a:(}', '/a?b', '/*.txt', '/{1a}', '/{a}/{*a}', '/{a-b}/{a_b}'])(
    'refuses %j',
    (text) => {
      expect(() => parseRoutePath(text)).toThrow(SyntaxError);
    },
  );

  it('gives paths the same shape if only the names of their variables differ', () => {
    const shapes = ['/a/{x}', '/a/:y', '/a/*', '/a/{x:\\d}', '/a/x', '/a/**'].map((text) =>
      shapeOf(parseRoutePath(text)),
    );
    expect(shapes).toEqual(['a/{}', 'a/{}', 'a/{}', 'a/{:}', 'a/x', 'a/**']);
  });

  it.each([
    ['/notes/', '', '/notes'],
    ['/notes/', '/{id}', '/notes/{id}'],
    ['notes', 'new', '/notes/new'],
    ['/notes', '/', '/notes'],
    ['', '/', '/'],
  ])('joins %j and %j', (prefix, path, pattern) => {
    expect(parseRoutePath(joinPaths(prefix, [path])[0]!).pattern).toBe(pattern);
  });
});
