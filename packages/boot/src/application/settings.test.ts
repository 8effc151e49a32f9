import { Environment, MapPropertySource } from '@vernal/core';
import { expect, it } from 'vitest';
import { readSettings } from './settings.js';

it.each([
  ['1m', 60_000],
  ['250', 250],
  ['soon', 30_000],
])('reads the shutdown timeout %j as %d milliseconds', (text, expected) => {
  const source = new MapPropertySource('test', { 'spring.lifecycle.timeout-per-shutdown-phase': text });
  expect(readSettings(new Environment([source])).shutdownTimeout).toBe(expected);
});
