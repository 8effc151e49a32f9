import { realpath } from 'node:fs/promises';
import { sep } from 'node:path';
import type { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import { ResponseStatusError } from '../http/response-status-error.js';
import { sendStream } from '../response/streams.js';
import { load } from '../support/load.js';

/**
 * Sends the file at `path` under the real path `folder`, with ranges and conditional requests, and says whether there
 * was one. Hidden files, and links that lead out of the folder, count as absent.
 */
export async function sendFile(reply: FastifyReply, folder: string, path: string, maxAge: number): Promise<boolean> {
  const segments = path.split(/[/\\]/);
  if (segments.some((segment) => segment.startsWith('.') && segment !== '.well-known')) return false;
  if ((await realPathIn(folder, path)) === undefined) return false;

  const encoded = segments.map(encodeURIComponent).join('/');
  const result = await load('@fastify/send')(reply.request.raw, `/${encoded}`, {
    root: folder,
    maxAge,
    dotfiles: 'allow',
  });
  if (result.type === 'directory') {
    // Relative, so that it is right behind a proxy and can never name another host.
    reply.redirect(`./${encodeURIComponent(segments.at(-1)!)}/`, 301);
  } else if (result.type === 'file') {
    // A folder's index may itself be a link.
    if (!(await realpath(result.metadata.path)).startsWith(folder + sep)) return discard(result.stream);
    sendStream(result.stream, reply.code(result.statusCode).headers(result.headers));
  } else if (result.statusCode === 412 || result.statusCode === 416) {
    const range = result.headers['Content-Range'];
    throw new ResponseStatusError(result.statusCode, undefined, { headers: range ? { 'content-range': range } : {} });
  } else if (result.statusCode >= 500) {
    throw result.metadata.error;
  }
  return result.type !== 'error';
}

/** Where `path` and its index really are within the real path `folder`, if they exist. */
export async function realPathsIn(folder: string, path: string): Promise<string[]> {
  const found = await Promise.all([realPathIn(folder, path), realPathIn(folder, `${path}/index.html`)]);
  return found.filter((real) => real !== undefined);
}

async function realPathIn(folder: string, path: string): Promise<string | undefined> {
  const real = await realpath(`${folder}/${path}`).catch(() => undefined);
  return real === folder || real?.startsWith(folder + sep) ? real.slice(folder.length + 1) : undefined;
}

function discard(stream: Readable): false {
  stream.destroy();
  return false;
}
