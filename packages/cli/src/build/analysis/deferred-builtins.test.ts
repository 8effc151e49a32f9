import * as core from '@vernal/core/tooling';
import { expect, it } from 'vitest';
import { deferrableRequires } from './deferred-builtins.js';

it.each([
  [1, `const https = require('https'); const open = (options) => https.get({ https: options.https });`],
  [0, `const https = require('node:https'); module.exports = { https };`],
  [0, `const https = require('https'); wrap(https);`],
  [0, `const https = require('https'); const { get } = https;`],
  [0, `const { get } = require('https');`],
  [0, `const agent = wrap(require('https')); agent.get();`],
  [0, `const path = require('path'); path.join();`],
])('defers %i of the modules in %j', (count, text) => {
  expect(deferrableRequires(core.parseSource('a.js', text).program, text, core)).toHaveLength(count);
});
