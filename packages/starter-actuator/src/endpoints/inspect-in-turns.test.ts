import { inspectApplication } from '@vernal/boot';
import { AnnotationConfigApplicationContext, BeanDefinition } from '@vernal/core';
import { expect, it, onTestFinished, vi } from 'vitest';
import { inspectInTurns } from './inspect-in-turns.js';

it('lets other work run between the beans, and gives the same inspection', async () => {
  await using context = new AnnotationConfigApplicationContext();
  for (let index = 0; index < 20; index++)
    context.registerBeanDefinition(`part${index}`, new BeanDefinition(class Part {}));
  await context.refresh();

  // On this clock, every step uses up its turn.
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 100));
  onTestFinished(() => clock.mockRestore());
  let turns = 0;
  const count = (): NodeJS.Immediate => setImmediate(() => (turns++, (next = count())));
  let next = count();
  const inspection = await inspectInTurns(context).finally(() => clearImmediate(next));

  expect(turns).toBeGreaterThanOrEqual(20);
  expect(inspection).toEqual(inspectApplication(context));
});
