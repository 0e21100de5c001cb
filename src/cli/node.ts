// `keyline node`: runs Node with `keyline/register`.

import { constants as fileConstants, fstatSync, readdirSync, type Stats } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import { native } from '../platform/native';
import { IS_WINDOWS } from '../platform/process';

/** A Windows console tells the child of each by itself, and passing one on would kill the child at once. */
const CONSOLE_EVENTS = ['SIGINT', 'SIGBREAK', 'SIGHUP'] as const;
/** A terminal sends these to the child as well. */
const KEYBOARD_SIGNALS = ['SIGINT', 'SIGQUIT'] as const;
const OTHER_SIGNALS = ['SIGTERM', 'SIGHUP', 'SIGUSR2'] as const;

/** Node's permission model would refuse to load Keyline, and end the program. */
const PERMISSION = /^--(?:experimental-)?permission$/;

/** By name alone: macOS gives these entries no type, and Node's way of finding one fails on the folder's own. */
function openDescriptors(): string[] {
  try {
    return readdirSync('/dev/fd');
  } catch {
    return [];
  }
}

/**
 * Node has marked them all to be closed. Its own are no files at all, kqueues, or pipes of which it has both ends. On
 * macOS nothing pairs a pipe's ends, so those few stay open unused.
 */
function inheritedDescriptors(): number[] {
  const open = openDescriptors().flatMap((name) => {
    try {
      return { descriptor: Number(name), stats: fstatSync(Number(name)) };
    } catch {
      // It was the folder's own.
      return [];
    }
  });
  const isNodes = (stats: Stats) =>
    stats.isFIFO()
      ? stats.ino === 0 ||
        open.filter((each) => each.descriptor > 2 && each.stats.ino === stats.ino).length > 1
      : (stats.mode & fileConstants.S_IFMT) === 0;
  return [0, 1, 2, ...open.flatMap(({ descriptor, stats }) => (isNodes(stats) ? [] : descriptor))];
}

function runAsChild(args: string[]): Promise<number> {
  const child = process
    .getBuiltinModule('node:child_process')
    .spawn(process.execPath, args, { stdio: 'inherit', argv0: process.argv0 });
  const isOnTerminal = process.getBuiltinModule('node:tty').isatty(0);
  const ignored: readonly NodeJS.Signals[] = IS_WINDOWS
    ? CONSOLE_EVENTS
    : isOnTerminal
      ? KEYBOARD_SIGNALS
      : [];
  for (const signal of IS_WINDOWS ? CONSOLE_EVENTS : [...KEYBOARD_SIGNALS, ...OTHER_SIGNALS])
    process.on(signal, () => ignored.includes(signal) || child.kill(signal));
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('exit', (status, signal) => {
      if (signal) process.removeAllListeners(signal).kill(process.pid, signal);
      resolve(signal ? 128 + constants.signals[signal] : (status ?? 1));
    });
  });
}

export function node(args: string[]): Promise<number> {
  // `--import` would send a CommonJS program through the loader of ES modules.
  const preload = ['--require', join(__dirname, 'register.js')];
  const all = args.some((argument) => PERMISSION.test(argument)) ? args : [...preload, ...args];
  try {
    // With nothing in between, signals, job control and the exit status are Node's own.
    native().exec(process.execPath, process.argv0, all, inheritedDescriptors());
  } catch {
    // There is no binary, which the child will say.
  }
  return runAsChild(all);
}
