// The process that Keyline runs in.

/** Environment variables, as in `process.env`. */
export type Environment = Readonly<Record<string, string | undefined>>;

export const IS_WINDOWS = process.platform === 'win32';
export const IS_MACOS = process.platform === 'darwin';

export function environment(): Environment {
  return process.env;
}

export function standardInput(): NodeJS.ReadableStream {
  return process.stdin;
}

export function standardOutput(): NodeJS.WritableStream {
  return process.stdout;
}

export function warn(warning: unknown): void {
  process.emitWarning(warning instanceof Error ? warning : String(warning));
}

/** Stops the whole job, as the tty itself would, and returns once it is continued. */
export function suspendJob(isBlocking: boolean): void {
  // While the event loop cannot turn, a listener would only get the signal much later.
  if (!isBlocking || !process.emit('SIGTSTP', 'SIGTSTP')) process.kill(0, 'SIGTSTP');
}
