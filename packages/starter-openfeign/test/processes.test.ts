// Three processes of a built application, found through a real Consul.
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { DiscoveryClient, EnableDiscoveryClient } from '@vernal/starter-discovery';
import { expect, it, onTestFinished, vi } from 'vitest';
import { temporaryFolder } from '../../../test/support/built.js';
import { isConsulInstalled, startConsul } from '../../../test/support/consul-server.js';
import { ServerProcess } from '../../../test/support/server-process.js';
import { FeignClient, GetMapping, PostMapping, remote } from '../src/index.js';
import { start } from './support.js';

const STARTER = join(import.meta.dirname, '..');
const SLOW = { timeout: 60_000, interval: 100 };
const folder = temporaryFolder();

@FeignClient('shop')
class Shop {
  @GetMapping('/pid') read() {
    return remote();
  }
  @PostMapping('/pid') write() {
    return remote();
  }
  @GetMapping('/peer') peer() {
    return remote();
  }
}

@EnableDiscoveryClient()
class Discovery {}

async function buildShop() {
  cpSync(join(STARTER, 'test/fixtures/shop'), folder, { recursive: true });
  for (const scope of ['@types', '@vernal']) mkdirSync(join(folder, 'node_modules', scope), { recursive: true });
  for (const name of [
    '@types/node',
    'typescript',
    '@vernal/boot',
    '@vernal/core',
    '@vernal/starter-discovery',
    '@vernal/starter-web',
  ]) {
    symlinkSync(join(STARTER, 'node_modules', name), join(folder, 'node_modules', name));
  }
  symlinkSync(STARTER, join(folder, 'node_modules/@vernal/starter-openfeign'));
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ extends: join(STARTER, 'tsconfig.json') }));
  const env = {
    PATH: process.env.PATH,
    SPRING_CLOUD_DISCOVERY_CLIENT_SIMPLE_INSTANCES_SHOP_0_URI: 'http://127.0.0.1:1',
  };
  await promisify(execFile)(process.execPath, [join(STARTER, '../cli/bin/vernal.js'), 'build'], { cwd: folder, env });
  return join(folder, 'build/app.js');
}

/** Keeps eight calls going while `disturb` runs, and gives their failures. */
async function underLoad(call, disturb) {
  const failures = [];
  let [isOver, answers] = [false, 0];
  const callers = Array.from({ length: 8 }, async () => {
    while (!isOver) {
      await call().then(
        () => answers++,
        (error) => failures.push(error.message),
      );
      await sleep(20);
    }
  });
  const goOn = (from = answers) => vi.waitFor(() => expect(answers + failures.length).toBeGreaterThan(from + 50), SLOW);
  try {
    await goOn();
    await disturb();
    await goOn();
  } finally {
    isOver = true;
    await Promise.all(callers);
  }
  return failures;
}

it.skipIf(!isConsulInstalled)('loses no request to restarts, and no GET to a crash', { timeout: 240_000 }, async () => {
  await using consul = await startConsul();
  const settings = {
    ...consul.properties,
    'spring.application.name': 'shop',
    'server.address': '127.0.0.1',
    'server.port': 0,
    'spring.cloud.openfeign.client.config.mail.deadline': '1s',
  };
  const args = [await buildShop(), ...Object.entries(settings).map(([key, value]) => `--${key}=${value}`)];
  const instances = [1, 2, 3].map(
    () =>
      new ServerProcess({ program: process.execPath, args, ready: /Registered with Consul/, stopSignal: 'SIGTERM' }),
  );
  onTestFinished(() => instances.forEach((instance) => instance.signal('SIGKILL')));
  await Promise.all(instances.map((instance) => instance.start()));

  const context = await start([Shop, Discovery], consul.properties);
  const shop = context.getBean(Shop);
  await vi.waitFor(
    async () => expect(await context.getBean(DiscoveryClient).getInstances('shop')).toHaveLength(3),
    SLOW,
  );
  const pids = new Set([await shop.read(), await shop.read(), await shop.read()]);
  expect(pids.size).toBe(3);
  expect(pids).toContain(await shop.peer());

  const restartInTurn = async () => {
    for (const instance of instances) {
      await instance.stop();
      await instance.start();
    }
  };
  expect(await underLoad(() => shop.write(), restartInTurn)).toEqual([]);
  expect(pids).not.toContain(await shop.read());
  expect(
    await underLoad(
      () => shop.read(),
      () => instances[0].stop('SIGKILL'),
    ),
  ).toEqual([]);
});
