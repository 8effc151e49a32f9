import type { VernalError } from '@vernal/core';

/** Adds labelled lines above an error's fix. It changes the error itself, which keeps its class, fields and stack. */
export function addDetails(error: VernalError, label: string, texts: readonly string[]): void {
  const { message, stack } = error;
  const lines = texts.map((text) => `\n  ${`${label}: `.padEnd(9)}${text}`).join('');
  const fix = message.lastIndexOf('\n  Fix: ');
  error.message = fix < 0 ? `${message}${lines && `\n${lines}`}` : message.slice(0, fix) + lines + message.slice(fix);
  error.stack = stack?.replace(message, () => error.message);
}
