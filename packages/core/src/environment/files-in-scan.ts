const running = new Set<string>();

/** Whether a scan is running the file at this moment, so that its top-level code was not asked for. */
export function isBeingScanned(file: string): boolean {
  return running.has(file);
}

export async function whileScanning<T>(file: string, load: () => Promise<T>): Promise<T> {
  running.add(file);
  try {
    return await load();
  } finally {
    running.delete(file);
  }
}
