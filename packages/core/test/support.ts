import { AnnotationConfigApplicationContext, Environment, Logger, MapPropertySource } from '@vernal/core';
import { onTestFinished } from 'vitest';

class SilentLogger extends Logger {
  log() {}
  isEnabled = () => false;
  named = () => this;
}

/** A context with only the given properties, closed when the test ends. */
export function newContext(classes, { properties = {}, ...options } = {}) {
  const environment = new Environment([new MapPropertySource('test', properties)]);
  const context = new AnnotationConfigApplicationContext({ environment, logger: new SilentLogger(), ...options });
  context.register(...classes);
  onTestFinished(() => context.close());
  return context;
}

export async function start(classes, options?) {
  const context = newContext(classes, options);
  await context.refresh();
  return context;
}

/** The error that stops a start. */
export function failureOf(classes, options?) {
  return start(classes, options).then(
    () => Promise.reject(new Error('The context started')),
    (error) => error,
  );
}
