const LONGEST_TIMER = 2 ** 31 - 1;

/** Whether the work ends, in either way, within the time. */
export function settlesWithin(work: Promise<unknown>, milliseconds: number): Promise<boolean> {
  return new Promise((answer) => {
    const timer = setTimeout(answer, Math.min(Math.max(milliseconds, 0), LONGEST_TIMER), false);
    const settled = (): void => {
      clearTimeout(timer);
      answer(true);
    };
    work.then(settled, settled);
  });
}
