import { JwtEncoder } from '@vernal/starter-security';
import { describe, expect } from 'vitest';
import { UserRepository } from '../src/users/user-repository.js';
import { atOnce, conduitTest, newUser, onBothDatabases, PASSWORD, profileOf, refusal, signUp } from './conduit.js';

const SECRET = crypto.randomUUID();

function tokenFor(id: number, key: string = SECRET, timeToLive = 60_000): Promise<string> {
  return new JwtEncoder({ key, issuer: undefined, audiences: undefined, timeToLive }).encode({ name: String(id) });
}

onBothDatabases((database) => {
  const it = conduitTest(database, { properties: { 'conduit.auth.secret': SECRET } });

  describe('an account', () => {
    it('is given back without its password, which is stored salted', async ({ client, context }) => {
      const user = newUser();
      const { status, body } = await client.post('/api/users', { user });
      expect([status, body]).toEqual([
        201,
        { user: { username: user.username, email: user.email, bio: '', image: '', token: expect.any(String) } },
      ]);
      const names = [user.username, (await signUp(client)).username];
      const [one, other] = await Promise.all(
        names.map((name) => context.getBean(UserRepository).findOneByUsername(name)),
      );
      expect(one!.passwordHash).not.toContain(PASSWORD);
      expect(one!.passwordHash).not.toBe(other!.passwordHash);
    });

    it('opens to its email in any case, and only with its password', async ({ client }) => {
      const { email, username } = await signUp(client);
      const signIn = (user: object) =>
        client.post('/api/users/login', { user: { email, password: PASSWORD, ...user } });
      expect(await signIn({ email: email.toUpperCase() })).toMatchObject({
        status: 200,
        body: { user: { username, email } },
      });
      for (const wrong of [{ password: 'wrong' }, { email: 'nobody@example.com' }]) {
        expect(await signIn(wrong)).toMatchObject(refusal(401, 'email or password is invalid'));
      }
    });

    it('cannot be guessed at without end', async ({ client }) => {
      const user = { email: (await signUp(client)).email, password: 'wrong' };
      await atOnce(10, () => client.post('/api/users/login', { user }));
      const refused = await client.post('/api/users/login', { user: { ...user, password: PASSWORD } });
      expect(refused).toMatchObject(refusal(429, expect.any(String)));
      expect(Number(refused.headers.get('retry-after'))).toBeGreaterThan(0);
    });

    it('is refused with every invalid field', async ({ client }) => {
      expect(await client.post('/api/users', { user: { username: ' ', email: 'nobody' } })).toMatchObject(
        refusal(422, "user.username: can't be blank", 'user.email: is invalid', 'user.password: is required'),
      );
    });

    it('cannot take a name or an email that another has', async ({ client }) => {
      const [first, second] = [await signUp(client), await signUp(client)];
      expect(
        await client.post('/api/users', { user: { ...newUser(first.username), email: first.email.toUpperCase() } }),
      ).toMatchObject(refusal(422, 'username has already been taken', 'email has already been taken'));
      expect(
        await second.client.put('/api/user', { user: { username: second.username, email: first.email } }),
      ).toMatchObject(refusal(422, 'email has already been taken'));
    });

    it('goes to one of many who ask for its name at once', async ({ client }) => {
      const responses = await atOnce(8, () => client.post('/api/users', { user: newUser('contested') }));
      const refused = responses.filter(({ status }) => status !== 201);
      expect(refused).toMatchObject(Array.from({ length: 7 }, () => refusal(422, 'username has already been taken')));
    });

    it('changes only in the fields that are sent', async ({ client }) => {
      const { client: own, email, token } = await signUp(client);
      const change = (user: object) => own.put('/api/user', { user });
      const signIn = async (password: string) =>
        (await client.post('/api/users/login', { user: { email, password } })).status;
      await change({ bio: 'Hello', image: 'me.png' });
      expect((await change({ username: 'renamed', image: null, password: '', id: 1 })).status).toBe(200);
      expect((await own.get('/api/user')).body).toEqual({
        user: { username: 'renamed', email, token, bio: 'Hello', image: '' },
      });
      expect(await signIn(PASSWORD)).toBe(200);
      await change({ password: 'another' });
      expect([await signIn(PASSWORD), await signIn('another')]).toEqual([401, 200]);
      expect(await change({})).toMatchObject(refusal(422, 'user: needs at least one field'));
    });
  });

  describe('a token', () => {
    it('must be signed with the secret, be in date, and stand for a user', async ({ client, context }) => {
      const { id } = (await context.getBean(UserRepository).findOneByUsername((await signUp(client)).username))!;
      const statusWith = async (token: string) =>
        (await client.get('/api/user', { headers: { authorization: `Token ${token}` } })).status;
      expect(await statusWith(await tokenFor(id))).toBe(200);
      expect(await statusWith(await tokenFor(id, crypto.randomUUID()))).toBe(401);
      expect(await statusWith(await tokenFor(id, SECRET, -60_000))).toBe(401);
      expect(await statusWith(await tokenFor(id + 1000))).toBe(401);
      expect(await statusWith('nonsense')).toBe(401);
    });

    it.for([
      ['GET', '/api/user'],
      ['PUT', '/api/user'],
      ['POST', '/api/profiles/x/follow'],
      ['DELETE', '/api/profiles/x/follow'],
      ['GET', '/api/articles/feed'],
      ['POST', '/api/articles'],
      ['PUT', '/api/articles/x'],
      ['DELETE', '/api/articles/x'],
      ['POST', '/api/articles/x/comments'],
      ['DELETE', '/api/articles/x/comments/1'],
      ['POST', '/api/articles/x/favorite'],
      ['DELETE', '/api/articles/x/favorite'],
    ] as const)('is needed for %s %s', async ([method, path], { client }) => {
      expect(await client.request(method, path)).toMatchObject(refusal(401, 'token is missing'));
    });
  });

  describe('a profile', () => {
    it('says whether its viewer follows it', async ({ client }) => {
      const [star, fan, other] = [
        await signUp(client, "Zoë / 100% o'clock"),
        await signUp(client),
        await signUp(client),
      ];
      const path = `/api/profiles/${encodeURIComponent(star.username)}`;
      const [followed, unfollowed] = [{ profile: profileOf(star, true) }, { profile: profileOf(star) }];
      for (const { body } of await atOnce(4, () => fan.client.post(`${path}/follow`))) expect(body).toEqual(followed);
      expect((await fan.client.get(path)).body).toEqual(followed);
      expect((await other.client.get(path)).body).toEqual(unfollowed);
      expect((await client.get(path)).body).toEqual(unfollowed);
      expect((await fan.client.delete(`${path}/follow`)).body).toEqual(unfollowed);
      expect((await fan.client.get(path)).body).toEqual(unfollowed);
    });

    it("cannot be followed if it is missing or one's own", async ({ client }) => {
      const { client: own, username } = await signUp(client);
      expect(await own.post('/api/profiles/nobody/follow')).toMatchObject(refusal(404, 'profile not found'));
      expect(await own.post(`/api/profiles/${username}/follow`)).toMatchObject(
        refusal(422, "you can't follow yourself"),
      );
    });
  });
});
