import { Component, contextValue, Lazy } from '@vernal/core';
import { type InfoBuilder, InfoContributor, ManagementServer } from '@vernal/starter-actuator';
import {
  ControllerAdvice,
  ExceptionHandler,
  HandlerInterceptor,
  ProblemDetail,
  RequestScope,
  WebRequest,
} from '@vernal/starter-web';
import { expect, it } from 'vitest';
import { EXPOSE_ALL, get, start } from './application.js';

class UnknownCallerError extends Error {}

@Component()
@RequestScope()
class Caller {
  readonly isKnown: boolean;
  constructor({ request }: WebRequest) {
    this.isKnown = request.url.endsWith('?known');
  }
}

@ControllerAdvice()
class Refusals {
  @ExceptionHandler(UnknownCallerError) unknown() {
    return ProblemDetail.forStatus(401);
  }
}

function guarding(...pathPatterns: string[]) {
  @Component()
  class Guard extends HandlerInterceptor {
    override readonly pathPatterns = pathPatterns;
    override readonly excludePathPatterns = ['/actuator/health/**'];
    constructor(@Lazy() private readonly caller: Caller) {
      super();
    }
    override preHandle() {
      if (!this.caller.isKnown) throw new UnknownCallerError();
    }
  }
  return [Guard, Caller, Refusals];
}

const OWN_PORT = { 'management.server.port': 0, 'management.server.base-path': '/manage' };

it.each([
  ["the application's port", {}],
  ['a port of their own', OWN_PORT],
])('guards the endpoints on %s', async (_where, properties) => {
  const { context, url, warnings } = await start(guarding('/actuator/**'), { ...EXPOSE_ALL, ...properties });
  const base = context.getBeanProvider(ManagementServer).getIfAvailable()?.url ?? url;
  const paths = ['/actuator', '/actuator/env', '/%61ctuator/env/a', '/actuator/env?known', '/actuator/health'];
  const statuses = await Promise.all(paths.map(async (path) => (await get(base + path))[0]));
  expect(statuses).toEqual([401, 401, 401, 200, 200]);
  expect(warnings()).toEqual([]);
});

it('leaves the endpoints out of the catch-all', async () => {
  expect(await (await start(guarding('/**'), EXPOSE_ALL)).status('/actuator/info')).toBe(200);
});

it("stops start-up for a pattern that repeats the base path of the endpoints' port", async () => {
  await expect(start(guarding('/manage/actuator/**'), OWN_PORT)).rejects.toMatchObject({
    code: 'VERNAL_INVALID_PATH_PATTERN',
    contextPath: '/manage',
  });
});

it("carries a guard's context value to an endpoint on a port of their own", async () => {
  const Operator = contextValue<string>('operator');
  @Component()
  class SignIn extends HandlerInterceptor {
    override readonly pathPatterns = ['/actuator/**'];
    override async preHandle() {
      Operator.set(await Promise.resolve('ada'));
    }
  }
  @Component()
  class Who extends InfoContributor {
    contribute(builder: InfoBuilder) {
      builder.withDetail('operator', Operator.get());
    }
  }
  const { context } = await start([SignIn, Who], { ...EXPOSE_ALL, ...OWN_PORT });
  expect(await get(`${context.getBean(ManagementServer).url}/actuator/info`)).toMatchObject([200, { operator: 'ada' }]);
});
