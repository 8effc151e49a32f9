export { ApplicationContextRunner } from './application-context-runner.js';
export { MockEnvironment } from './mock-environment.js';
