import { expect } from 'vitest';
import { conduitTest, onBothDatabases } from './conduit.js';

onBothDatabases((database) => {
  const it = conduitTest(database, {});

  it('tells its health, and nothing else about itself', async ({ client }) => {
    const { status, body } = await client.get('/actuator/health');
    expect([status, body]).toEqual([200, { status: 'UP', groups: ['liveness', 'readiness'] }]);
    for (const id of ['ui', 'env', 'beans']) expect((await client.get(`/actuator/${id}`)).status).toBe(404);
  });
});
