import { deepEqual } from 'node:assert/strict';
import { generateKeyPairSync } from 'node:crypto';
import { join } from 'node:path';
import { SignJWT } from 'jose';
import { generate } from '../harness/generate.js';
import { expectRatio, printFigures } from '../harness/report.js';
import { buildServer, compare, withServer } from '../web/compare.js';
import { driver } from '../web/load.js';
import { AUDIENCE, ISSUER, peers, vernal } from './servers.js';

const WEB = ['@vernal/starter-web'];
const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
const pem = String(publicKey.export({ type: 'spki', format: 'pem' }));
const keyFile = join(generate('security-key', { 'issuer.pem': pem }), 'issuer.pem');

async function bearer(claims: object = {}): Promise<Record<string, string>> {
  const token = await new SignJWT({ iss: ISSUER, aud: AUDIENCE, sub: 'ada', roles: ['CLERK'], ...claims })
    .setProtectedHeader({ alg: 'RS256' })
    .setExpirationTime('2h')
    .sign(privateKey);
  return { authorization: `Bearer ${token}` };
}

/** The comparison is fair only if every server really checks the token and the role. */
async function checkAnswers(origin: string): Promise<void> {
  const callers = [await bearer(), await bearer({ roles: [] }), await bearer({ aud: 'other' }), {}];
  const answers = await Promise.all(callers.map((headers) => fetch(`${origin}/notes/42`, { headers })));
  deepEqual(
    answers.map(({ status }) => status),
    [200, 403, 401, 401],
  );
}

const secured = buildServer('security-Vernal', vernal(keyFile), [...WEB, '@vernal/starter-security']);
const scripts = [
  ['Vernal', secured] as const,
  ...Object.entries(peers(pem)).map(([name, source]) => [name, buildServer(`security-${name}`, source, [])] as const),
];
for (const [, script] of scripts) await withServer(script, checkAnswers);

const guarded = await compare(scripts, { path: '/notes/42', headers: await bearer() });
printFigures(`GET with an RS256 JWT and a role, driven by ${driver}`, 'requests/s', guarded);
expectRatio('Vernal / Fastify', guarded.Vernal! / guarded['Fastify with jose']!, { atLeast: 0.9 });
expectRatio('Vernal / NestJS', guarded.Vernal! / guarded['NestJS with Passport']!, { atLeast: 1 });

const plain = buildServer('security-none', vernal(), WEB);
const open = await compare(
  [
    ['With the starter', secured],
    ['Without it', plain],
  ],
  { path: '/samples/42' },
);
printFigures(`GET on a permitted route, driven by ${driver}`, 'requests/s', open);
expectRatio('with / without', open['With the starter'] / open['Without it'], { atLeast: 0.9 });
