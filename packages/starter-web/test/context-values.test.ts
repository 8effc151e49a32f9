import { setImmediate as nextTurn } from 'node:timers/promises';
import { Component, contextValue } from '@vernal/core';
import {
  ExceptionHandler,
  type FastifyReply,
  type FastifyRequest,
  GetMapping,
  HandlerInterceptor,
  PostMapping,
  RequestBody,
  RequestPart,
  RestController,
} from '@vernal/starter-web';
import { describe, expect, it, vi } from 'vitest';
import { json, start } from './application.js';

const Tenant = contextValue<string>('tenant');
const seen = () => `<${Tenant.get()}>`;

@RestController()
class Reports {
  @GetMapping('/get') async get() {
    await nextTurn();
    return seen();
  }
  @PostMapping('/json') json(@RequestBody() _body: unknown) {
    return seen();
  }
  @PostMapping('/upload') upload(@RequestPart('file') _file: File) {
    return seen();
  }
  @GetMapping('/stream', { produces: 'text/plain' }) async *stream() {
    await nextTurn();
    yield seen();
  }
  @ExceptionHandler(Error) failed() {
    return seen();
  }
}

describe.each(['at once', 'after a wait'])('a context value that an interceptor sets %s', (when) => {
  @Component()
  class Tenants extends HandlerInterceptor {
    readonly completed: string[] = [];
    override preHandle({ query }: FastifyRequest) {
      const { tenant } = query as { tenant?: string };
      const set = () => {
        if (tenant) Tenant.set(tenant);
      };
      return when === 'at once' ? set() : nextTurn().then(set);
    }
    override afterCompletion({ query }: FastifyRequest, _reply: FastifyReply) {
      this.completed.push(`${(query as { tenant?: string }).tenant} ${seen()}`);
    }
  }

  it('reaches the method, its stream, an exception handler and afterCompletion', async () => {
    const app = await start([Reports, Tenants]);
    const body = new FormData();
    body.set('file', new File(['x'.repeat(300_000)], 'a.txt'));
    const answers = await Promise.all([
      app.call('/get?tenant=a'),
      app.call('/json?tenant=b', json(['x'.repeat(300_000)])),
      app.call('/upload?tenant=c', { method: 'POST', body }),
      app.call('/stream?tenant=d'),
      app.call('/json?tenant=e', json('{')),
    ]);
    expect(answers.map(([, text]) => text)).toEqual(['<a>', '<b>', '<c>', '<d>', '<e>']);
    const { completed } = app.context.getBean(Tenants);
    await vi.waitFor(() => expect(completed.toSorted()).toEqual(['a <a>', 'b <b>', 'c <c>', 'd <d>', 'e <e>']), 10_000);
  });

  it('never reaches the next request on its connection', async () => {
    const socket = await (await start([Reports, Tenants])).connect();
    let text = '';
    socket.on('data', (chunk) => (text += chunk.toString()));
    const expectSeen = (...all: string[]) => vi.waitFor(() => expect(text.match(/<\w+>/g)).toEqual(all), 10_000);
    const post = (query: string) =>
      `POST /json${query} HTTP/1.1\r\nHost: test\r\nContent-Type: application/json\r\nContent-Length: 2\r\n\r\n{}`;
    socket.write(post('?tenant=a'));
    await expectSeen('<a>');
    socket.write(post('') + post('?tenant=b') + post(''));
    await expectSeen('<a>', '<undefined>', '<b>', '<undefined>');
  });
});
