let latest: { readonly failure: unknown; readonly exitCode: number } | undefined;

/**
 * Leaves the process to end with the code. If nobody catches the failure, Node would print it a second time, with
 * its stack, so that one uncaught error ends the process quietly.
 */
export function markProcessFailed(failure: unknown, exitCode: number): void {
  if (!latest) process.on('uncaughtExceptionMonitor', exitQuietly);
  latest = { failure, exitCode };
  process.exitCode = exitCode;
}

/** A program that caught the failure and has now started an application after all has not failed. */
export function clearProcessFailure(): void {
  if (!latest) return;
  if (process.exitCode === latest.exitCode) process.exitCode = undefined;
  process.off('uncaughtExceptionMonitor', exitQuietly);
  latest = undefined;
}

export function isReportedFailure(error: unknown): boolean {
  return latest !== undefined && error === latest.failure;
}

function exitQuietly(error: unknown): void {
  if (isReportedFailure(error) && process.listenerCount('uncaughtException') === 0) process.exit(latest!.exitCode);
}
