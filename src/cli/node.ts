// `keyline node`: runs Node with `keyline/register`.

import { constants } from 'node:os';
import { join } from 'node:path';
import { native } from '../platform/native';
import { IS_WINDOWS } from '../platform/process';

/** A terminal sends the first two to the child as well. */
const SIGNALS = ['SIGINT', 'SIGQUIT', 'SIGTERM', 'SIGHUP', 'SIGUSR2'] as const;

/** The standard descriptors, and those that a shell's `<(…)` names. */
function descriptorsFor(args: string[]): number[] {
  const named = args.flatMap((argument) => /\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(argument)?.[1] ?? []);
  return [0, 1, 2, ...named.map(Number)];
}

function runAsChild(args: string[]): Promise<number> {
  const child = process
    .getBuiltinModule('node:child_process')
    .spawn(process.execPath, args, { stdio: 'inherit' });
  const isOnTerminal = IS_WINDOWS || process.getBuiltinModule('node:tty').isatty(0);
  SIGNALS.forEach((signal, index) =>
    process.on(signal, () => (isOnTerminal && index < 2) || child.kill(signal)),
  );
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('exit', (status, signal) => {
      if (signal) process.removeAllListeners(signal).kill(process.pid, signal);
      resolve(signal ? 128 + constants.signals[signal] : (status ?? 1));
    });
  });
}

export function node(args: string[]): Promise<number> {
  // `--import` would send a CommonJS program through the loader of ES modules.
  const all = ['--require', join(__dirname, 'register.js'), ...args];
  try {
    // With nothing in between, signals, job control and the exit status are Node's own.
    native().exec(process.execPath, all, descriptorsFor(args));
  } catch {
    // There is no binary, which the child will say.
  }
  return runAsChild(all);
}
