import { execFile, spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { generate } from '../harness/generate.js';

const CONNECTIONS = '50';

export interface Load {
  readonly path: string;
  /** JSON to post. Without it, the request is a GET. */
  readonly body?: string;
  readonly headers?: Readonly<Record<string, string>>;
}

export interface Outcome {
  readonly requests: number;
  readonly perSecond: number;
}

/** wrk takes far less of the machine, so it shows differences between servers that autocannon would blur. */
export const driver: 'wrk' | 'autocannon' = spawnSync('wrk', ['--version']).error ? 'autocannon' : 'wrk';

/** Sends requests for some seconds, as fast as they are answered. It fails if any of them does. */
export function drive(origin: string, load: Load, seconds: number): Promise<Outcome> {
  return (driver === 'wrk' ? withWrk : withAutocannon)(origin + load.path, load, String(seconds));
}

async function withWrk(url: string, { body, headers = {} }: Load, seconds: string): Promise<Outcome> {
  const script = body
    ? `wrk.method = "POST"\nwrk.headers["Content-Type"] = "application/json"\nwrk.body = [==[${body}]==]\n`
    : '';
  const file = join(generate('web-load', { 'request.lua': script }), 'request.lua');
  const { stdout } = await promisify(execFile)('wrk', [
    '-t1',
    '-c',
    CONNECTIONS,
    '-d',
    seconds,
    '--timeout',
    '10',
    ...Object.entries(headers).flatMap(([name, value]) => ['-H', `${name}: ${value}`]),
    '-s',
    file,
    url,
  ]);
  if (/Non-2xx|Socket errors/.test(stdout)) throw new Error(`Requests failed:\n${stdout}`);
  return {
    requests: Number(/(\d+) requests in/.exec(stdout)![1]),
    perSecond: Number(/Requests\/sec:\s*(\S+)/.exec(stdout)![1]),
  };
}

async function withAutocannon(url: string, { body, headers = {} }: Load, seconds: string): Promise<Outcome> {
  const post = body ? ['-m', 'POST', '-H', 'content-type=application/json', '-b', body] : [];
  const command = [
    createRequire(import.meta.url).resolve('autocannon'),
    '--json',
    '-c',
    CONNECTIONS,
    '-d',
    seconds,
    ...post,
    ...Object.entries(headers).flatMap(([name, value]) => ['-H', `${name}=${value}`]),
    url,
  ];
  const { stdout } = await promisify(execFile)(process.execPath, command);
  const {
    errors,
    non2xx,
    duration,
    '2xx': requests,
  } = JSON.parse(stdout) as Record<'errors' | 'non2xx' | 'duration' | '2xx', number>;
  if (errors + non2xx > 0) throw new Error(`Requests failed:\n${stdout}`);
  return { requests, perSecond: requests / duration };
}
