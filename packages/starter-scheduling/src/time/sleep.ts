/** Far below the 24.8 days that a timer can hold, and short enough to notice that the clock was set. */
const LONGEST_NAP = 60_000;

/**
 * Waits until `now()` has reached `time`, and at least for one timer. Gives `false` if the signal aborts first.
 * With `ref: false`, the wait does not keep the process alive.
 */
export function sleepUntil(
  time: number,
  now: () => number,
  signal: AbortSignal,
  { ref = true } = {},
): Promise<boolean> {
  return new Promise((resolve) => {
    if (signal.aborted) return resolve(false);
    let timer: NodeJS.Timeout;
    const finish = (): void => {
      clearTimeout(timer);
      signal.removeEventListener('abort', finish);
      resolve(!signal.aborted);
    };
    const nap = (): void => {
      const left = Math.max(Math.ceil(time - now()), 0);
      timer = setTimeout(() => (now() >= time ? finish() : nap()), Math.min(left, LONGEST_NAP));
      if (!ref) timer.unref();
    };
    signal.addEventListener('abort', finish);
    nap();
  });
}
