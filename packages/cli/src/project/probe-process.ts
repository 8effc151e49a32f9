import { spawn } from 'node:child_process';

/** How a probe's process ended. */
export interface ProbeResult<Answer> {
  readonly answer: Answer | undefined;
  readonly timedOut: boolean;
}

const REQUEST = 'VERNAL_PROBE';
export const PROBE_SECONDS = 60;

/**
 * Runs a project's code in a process of its own, where only the project's copy of Vernal exists. Whatever that code
 * prints goes to standard error, and whatever it leaves open ends with the process.
 */
export function runProbe<Answer>(
  nodeArgs: readonly string[],
  cwd: string,
  request: unknown,
): Promise<ProbeResult<Answer>> {
  const env = { ...process.env, [REQUEST]: JSON.stringify(request) };
  const child = spawn(process.execPath, nodeArgs, {
    cwd,
    env,
    stdio: ['ignore', 2, 2, 'ipc'],
    timeout: PROBE_SECONDS * 1000,
    killSignal: 'SIGKILL',
  });
  let answer: Answer | undefined;
  child.on('message', (message: { [REQUEST]?: Answer } | null) => (answer ??= message?.[REQUEST]));
  return new Promise((resolve, reject) => {
    child.once('error', reject).once('close', () => resolve({ answer, timedOut: child.killed }));
  });
}

/** In the probe. A thread or process that the project's code starts inherits the probe, and gets `undefined`. */
export function takeRequest<Request>(): Request | undefined {
  const text = process.env[REQUEST];
  delete process.env[REQUEST];
  if (text === undefined) return undefined;
  process.once('disconnect', () => process.exit(1));
  process.channel?.unref();
  return JSON.parse(text) as Request;
}

export function answerAndExit(answer: unknown): void {
  process.send!({ [REQUEST]: answer }, () => process.exit(0));
}
