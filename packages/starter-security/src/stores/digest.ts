import { hash } from 'node:crypto';

/** A short name for texts that may be long or secret. Different lists never share one. */
export function digest(...texts: string[]): string {
  return hash('sha256', JSON.stringify(texts), 'base64url');
}
