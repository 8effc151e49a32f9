import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';

const { values, positionals } = parseArgs({ options: { quick: { type: 'boolean' } }, allowPositionals: true });
const scriptOf = (topic: string): string => join(import.meta.dirname, topic, 'run.js');
const topics = readdirSync(import.meta.dirname).filter((topic) => existsSync(scriptOf(topic)));
const unknown = positionals.find((topic) => !topics.includes(topic));
if (unknown !== undefined) {
  console.error(`There is no topic "${unknown}". The topics are: ${topics.join(', ')}.`);
  process.exit(2);
}

console.log(`Node ${process.versions.node}, ${cpus().length} cores, ${cpus()[0]?.model}`);
for (const topic of positionals.length > 0 ? positionals : topics) {
  console.log(`\n== ${topic} ==`);
  const { status } = spawnSync(process.execPath, [scriptOf(topic), ...(values.quick ? ['--quick'] : [])], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
