import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const FOLDER = join(import.meta.dirname, '../../.generated/prisma');
export const PRISMA_CLIENT = join(FOLDER, 'client.js');

const SCHEMA = `generator client {
  provider = "prisma-client"
  output = "./client"
}
datasource db {
  provider = "sqlite"
}
model notes {
  id Int @id @default(autoincrement())
  title String
  stars Int
}`;

export async function generatePrismaClient(): Promise<void> {
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(join(FOLDER, 'schema.prisma'), SCHEMA);
  // Generating needs no engine. Naming a file for it keeps the command from downloading one.
  const env = { PATH: process.env['PATH'], CHECKPOINT_DISABLE: '1', PRISMA_SCHEMA_ENGINE_BINARY: process.execPath };
  const command = join(import.meta.dirname, '../../node_modules/prisma/build/index.js');
  execFileSync(process.execPath, [command, 'generate'], { cwd: FOLDER, env, stdio: 'pipe' });
  // The client is TypeScript.
  const { build } = await import('rolldown');
  const input = join(FOLDER, 'client/client.ts');
  await build({ input, platform: 'node', external: /^@prisma\//, tsconfig: false, output: { file: PRISMA_CLIENT } });
}
