import { type ChildProcess, spawn, type StdioOptions } from 'node:child_process';

/** How long a process may take to close before it is killed. */
const GRACE = 3000;
const HAS_GROUPS = process.platform !== 'win32';

/** A Node process in a group of its own, so that it gets each signal once and can be ended with all that it started. */
export class Child {
  readonly process: ChildProcess;
  /** Resolves to the exit code or signal. */
  readonly ended: Promise<number | string>;
  isStopping = false;

  constructor(args: readonly string[], cwd: string, stdio: StdioOptions) {
    this.process = spawn(process.execPath, args, { cwd, stdio, detached: HAS_GROUPS });
    this.ended = new Promise((resolve, reject) => {
      this.process.once('error', reject).once('exit', (code, signal) => resolve(code ?? signal!));
    });
  }

  async stop(): Promise<void> {
    this.isStopping = true;
    this.signal('SIGTERM');
    const timer = setTimeout(() => this.signal('SIGKILL'), GRACE);
    await this.ended;
    clearTimeout(timer);
  }

  signal(signal: NodeJS.Signals): void {
    const { pid, exitCode, signalCode } = this.process;
    if (pid !== undefined && exitCode === null && signalCode === null) process.kill(HAS_GROUPS ? -pid : pid, signal);
  }
}
