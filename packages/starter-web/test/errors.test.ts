import { Order, Service, type WiringError, VernalError } from '@vernal/core';
import {
  ControllerAdvice,
  ExceptionHandler,
  type FastifyRequest,
  GetMapping,
  MethodArgumentNotValidError,
  NoHandlerFoundError,
  PathVariable,
  ProblemDetail,
  RequestParam,
  ResponseEntity,
  ResponseStatus,
  ResponseStatusError,
  RestController,
  RestControllerAdvice,
} from '@vernal/starter-web';
import { describe, expect, it } from 'vitest';
import { failureOf, start } from './application.js';

class DomainError extends Error {}
class ConflictError extends DomainError {}
@ResponseStatus(410, 'It is gone')
class GoneError extends Error {}

const THROWN: Record<string, () => unknown> = {
  error: () => new Error('the password is hunter2\nINFO forged line'),
  text: () => 'hunter2',
  nothing: () => undefined,
  upstream: () => Object.assign(new Error('hunter2'), { statusCode: 401, status: 401, headers: { 'x-upstream': '1' } }),
  unsendable: () => new ResponseStatusError(400, 'hunter2', { properties: { keys: new Map([[{}, 1]]) } }),
  status: () =>
    new ResponseStatusError(429, 'Slow down', { headers: { 'Retry-After': 5 }, properties: { limit: 10, status: 1 } }),
  sort: () => new VernalError('Cannot sort by that.', { facts: { statusCode: 400 }, fix: 'hunter2' }),
  gone: () => new GoneError('hunter2'),
  domain: () => new DomainError('domain'),
  conflict: () => new ConflictError('conflict'),
};

@RestController()
class Failing {
  @GetMapping('/sync/{kind}') sync(@PathVariable('kind') kind: string) {
    throw THROWN[kind]!();
  }
  @GetMapping('/async/{kind}') async later(@PathVariable('kind') kind: string) {
    throw THROWN[kind]!();
  }
  @GetMapping('/number') number(@RequestParam('n') _n: number) {}
  @GetMapping('/circular') async circular() {
    const loop: unknown[] = [];
    loop.push(loop);
    return ResponseEntity.ok().attachment('a.json').header('cache-control', 'max-age=3600').body(loop);
  }
}

describe('a handler that throws', () => {
  it('gives the status and first line of a VernalError that blames the client', async () => {
    const response = await (await start([Failing])).fetch('/async/sort');
    expect(await response.json()).toMatchObject({ status: 400, detail: 'Cannot sort by that.' });
  });

  it("logs a result that cannot be serialized without the route's internals", async () => {
    const app = await start([Failing]);
    await app.fetch('/circular');
    const { error } = app.log.find(({ level }) => level === 'error')!;
    expect(JSON.stringify(error)).toBe('{"serialization":{"url":"/circular","method":["GET"]}}');
  });

  it.each([
    '/sync/error',
    '/async/error',
    '/sync/text',
    '/async/nothing',
    '/sync/upstream',
    '/sync/unsendable',
    '/circular',
  ])('gives a bare 500 for %s', async (path) => {
    const app = await start([Failing]);
    const response = await app.fetch(path);
    const body = (await response.json()) as { requestId: string };
    expect(body).toEqual({
      type: 'about:blank',
      title: 'Internal Server Error',
      status: 500,
      instance: path,
      requestId: expect.any(String),
    });
    expect(['x-upstream', 'content-disposition', 'cache-control'].filter((name) => response.headers.has(name))).toEqual(
      [],
    );
    expect(app.log.at(-1)).toMatchObject({
      level: 'error',
      requestId: body.requestId,
      msg: `GET ${path} failed with 500`,
    });
  });

  it('logs the message and the stack', async () => {
    const app = await start([Failing]);
    await app.fetch('/sync/error');
    expect(app.log.at(-1)!.error).toMatchObject({
      message: expect.stringContaining('forged line'),
      stack: expect.stringContaining('errors.test.ts'),
    });
  });

  it('sends the status, reason, headers and members of a ResponseStatusError', async () => {
    const app = await start([Failing]);
    const response = await app.fetch('/async/status');
    expect([response.status, response.headers.get('retry-after')]).toEqual([429, '5']);
    expect(await response.json()).toMatchObject({ status: 429, detail: 'Slow down', limit: 10 });
    expect(app.log.filter(({ level }) => level !== 'info')).toEqual([]);
  });

  it("sends the @ResponseStatus of an error's class, and not its message", async () => {
    expect(await (await start([Failing])).call('/sync/gone')).toMatchObject([410, { detail: 'It is gone' }]);
  });
});

describe('@ExceptionHandler', () => {
  @ControllerAdvice()
  class Advice {
    @ExceptionHandler(DomainError) @ResponseStatus(400) domain(error: DomainError, request: FastifyRequest) {
      return [error.message, request.url];
    }
    @ExceptionHandler() async conflict(error: ConflictError) {
      return ProblemDetail.forStatusAndDetail(409, error.message);
    }
    @ExceptionHandler() invalid({ errors }: MethodArgumentNotValidError) {
      return ResponseEntity.status(422).body({ errors: errors.map(({ field }) => field) });
    }
    @ExceptionHandler(NoHandlerFoundError) missing() {
      return { missing: true };
    }
  }

  it("picks the method for the error's nearest class", async () => {
    const app = await start([Failing, Advice]);
    expect(await app.call('/sync/domain')).toEqual([400, ['domain', '/sync/domain']]);
    expect(await app.call('/async/conflict')).toMatchObject([409, { detail: 'conflict' }]);
    expect((await app.fetch('/sync/error')).status).toBe(500);
  });

  it("reshapes validation failures and 404s, and keeps the error's status unless told otherwise", async () => {
    const app = await start([Failing, Advice]);
    expect(await app.call('/number')).toEqual([422, { errors: ['n'] }]);
    expect(await app.call('/nothing')).toEqual([404, { missing: true }]);
  });

  it('asks the controller first, and then each advice that serves it in order', async () => {
    @RestController('/own')
    class Own extends Failing {
      @ExceptionHandler(ConflictError) own() {
        return ['own'];
      }
    }
    @RestControllerAdvice({ assignableTypes: [Own] })
    @Order(1)
    class First {
      @ExceptionHandler(Error) any() {
        return ['first'];
      }
    }
    const app = await start([Failing, Own, Advice, First]);
    expect(await app.call('/own/sync/conflict')).toEqual([500, ['own']]);
    expect(await app.call('/own/sync/domain')).toEqual([500, ['first']]);
    expect(await app.call('/sync/domain')).toEqual([400, ['domain', '/sync/domain']]);
  });

  it('lets a handler translate an error by throwing, and logs both if it breaks', async () => {
    @ControllerAdvice()
    class Throwing {
      @ExceptionHandler(ConflictError) conflict() {
        throw new ResponseStatusError(409);
      }
      @ExceptionHandler(DomainError) domain() {
        throw new Error('the handler broke');
      }
    }
    const app = await start([Failing, Throwing]);
    expect((await app.fetch('/sync/conflict')).status).toBe(409);
    expect((await app.fetch('/sync/domain')).status).toBe(500);
    expect(app.log.filter(({ level }) => level === 'error')).toMatchObject([
      { error: { message: 'domain' } },
      { error: { message: 'the handler broke' } },
    ]);
  });

  it('stops start-up for a handler that could never run', async () => {
    @ControllerAdvice()
    class Faulty {
      @ExceptionHandler() untyped(_error: unknown) {}
      @ExceptionHandler(DomainError) one() {}
      @ExceptionHandler(DomainError) two() {}
    }
    @Service()
    class NoAdvice {
      @ExceptionHandler(Error) any() {}
    }
    const { errors } = (await failureOf([Faulty, NoAdvice])) as WiringError;
    expect(errors.map(({ message }) => message.split('\n')[0])).toEqual([
      'Faulty.untyped() does not say which class of error it handles.',
      'Faulty.two() handles DomainError, and so does Faulty.one().',
      'NoAdvice.any() handles errors, but NoAdvice is not a controller or an advice.',
    ]);
  });
});

it("gives another starter's refusal to a handler of its class as itself, and to any other as a status error", async () => {
  class TakenError extends VernalError {
    readonly statusCode = 409;
  }
  @RestController()
  class Names {
    @GetMapping() get() {
      throw new TakenError('The name is taken.', { fix: 'hunter2' });
    }
  }
  @ControllerAdvice()
  class Statuses {
    @ExceptionHandler(ResponseStatusError) any(error: ResponseStatusError) {
      return [error.status, error.reason];
    }
  }
  @ControllerAdvice()
  class Taken {
    @ExceptionHandler(TakenError) taken(error: Error) {
      return [error instanceof TakenError];
    }
  }
  expect(await (await start([Names, Statuses, Taken])).call('/')).toEqual([409, [true]]);
  expect(await (await start([Names, Statuses])).call('/')).toEqual([409, [409, 'The name is taken.']]);
});
