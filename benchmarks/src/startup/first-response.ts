import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { get } from 'node:http';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from '../harness/free-port.js';

export interface StartupSample {
  readonly milliseconds: number;
  readonly megabytes: number;
}

const GIVE_UP_AFTER = 60_000;

/** Times an application from its spawning to its first 200, and then reads its resident memory and sends it the signal. */
export async function timeFirstResponse(
  folder: string,
  entry = 'dist/main.js',
  signal: NodeJS.Signals = 'SIGKILL',
): Promise<StartupSample> {
  const port = await freePort();
  const began = performance.now();
  const child = spawn(process.execPath, [entry], {
    cwd: folder,
    // Nothing is inherited, since variables such as NODE_OPTIONS and NODE_EXTRA_CA_CERTS add work to every start.
    env: { SERVER_PORT: String(port) },
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  const ended = once(child, 'exit');
  try {
    // A refused connection costs far less than a refused request, and leaves the other core to the application.
    while (!(await isListening(port)) || (await statusAt(port)) !== 200) {
      if (child.exitCode !== null || performance.now() - began > GIVE_UP_AFTER)
        throw new Error(`${folder} did not answer.`);
      await sleep(4);
    }
    const milliseconds = performance.now() - began;
    return { milliseconds, megabytes: Number(execFileSync('ps', ['-o', 'rss=', '-p', String(child.pid)])) / 1024 };
  } finally {
    child.kill(signal);
    await ended;
  }
}

function isListening(port: number): Promise<boolean> {
  const socket = connect(port, '127.0.0.1');
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

function statusAt(port: number): Promise<number | undefined> {
  return new Promise((resolve) => {
    get({ host: '127.0.0.1', port, path: '/status', agent: false }, (response) =>
      resolve(response.resume().statusCode),
    ).on('error', () => resolve(undefined));
  });
}
