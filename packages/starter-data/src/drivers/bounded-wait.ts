/** Waits for a resource for a limited time. One that arrives too late is handed to `giveBack`. */
export function waitAtMost<T>(
  pending: Promise<T>,
  milliseconds: number,
  timeoutError: () => Error,
  giveBack: (late: T) => void,
): Promise<T> {
  return new Promise((resolve, reject) => {
    let isLate = false;
    const timer = setTimeout(() => {
      isLate = true;
      reject(timeoutError());
    }, milliseconds);
    pending.then(
      (value) => {
        clearTimeout(timer);
        if (isLate) giveBack(value);
        else resolve(value);
      },
      (error: unknown) => {
        clearTimeout(timer);
        reject(error);
      },
    );
  });
}
