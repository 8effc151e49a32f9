import { type Class, Component } from '@vernal/core';
import { FastifyCustomizer, type FastifyInstance, GetMapping, RestController, WebServer } from '@vernal/starter-web';
import { expect, it, onTestFinished, vi } from 'vitest';
import { z } from 'zod';
import { COMPILE_AFTER } from '../src/response/schema-serializer.js';
import { start } from './application.js';

@RestController()
class Notes {
  note: object = { title: 'a', secret: 'b' };

  @GetMapping('/', { response: z.object({ title: z.string() }) }) get() {
    return this.note;
  }
}

function customizing(customize: (app: FastifyInstance) => unknown): Class {
  @Component()
  class Customizer extends FastifyCustomizer {
    customize(app: FastifyInstance) {
      customize(app);
    }
  }
  return Customizer;
}

async function busy(...classes: Class[]) {
  const app = await start([Notes, ...classes]);
  for (let count = 0; count < COMPILE_AFTER; count++) await app.context.getBean(WebServer).inject('/');
  return app;
}

it('compiles the serializer of a busy route, and still checks each result', async () => {
  const app = await busy();
  const stringify = vi.spyOn(JSON, 'stringify');
  onTestFinished(() => stringify.mockRestore());
  expect(await app.call('/')).toEqual([200, { title: 'a' }]);
  expect(stringify).not.toHaveBeenCalledWith({ title: 'a' });
  app.context.getBean(Notes).note = { title: 1 };
  expect(await app.call('/')).toMatchObject([500, { status: 500 }]);
});

it('keeps what a hook adds to the body of a busy route', async () => {
  const app = await busy(
    customizing((fastify) =>
      fastify.addHook('preSerialization', async (_request, _reply, body) => Object.assign(body as object, { more: 1 })),
    ),
  );
  expect(await app.call('/')).toEqual([200, { title: 'a', more: 1 }]);
});

it("leaves a busy route to the application's own serializer", async () => {
  const app = await busy(customizing((fastify) => fastify.setReplySerializer((data) => JSON.stringify({ data }))));
  expect(await app.call('/')).toEqual([200, { data: { title: 'a' } }]);
});
