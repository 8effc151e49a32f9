import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** The files of a self-signed certificate for 127.0.0.1. The key store's password is `changeit`. */
export function createCertificate(): Record<'cert' | 'key' | 'store', string> {
  const folder = mkdtempSync(join(tmpdir(), 'vernal-tls-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const openssl = (words: string) => execFileSync('openssl', words.split(' '), { cwd: folder, stdio: 'ignore' });
  openssl(
    'req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1 -out cert.pem -keyout key.pem',
  );
  openssl('pkcs12 -export -passout pass:changeit -in cert.pem -inkey key.pem -out store.p12');
  return { cert: join(folder, 'cert.pem'), key: join(folder, 'key.pem'), store: join(folder, 'store.p12') };
}
