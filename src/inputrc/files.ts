// Finding init files, and reading them without being trapped by one that never ends.

import { join } from 'node:path';
import { closeSync, constants, existsSync, fstatSync, openSync, readSync, realpathSync } from 'node:fs';
import { expandTilde } from '../home';
import type { Environment } from '../options';

/** The most that an init file and all it includes may hold, in bytes. */
export const MAX_SIZE = 4 << 20;
export const TOO_LARGE = 'an init file cannot be larger than 4 MiB, with all it includes';

/** The user's init file, if there is one. */
export function findInitFile(env: Environment): string | undefined {
  if (env.INPUTRC) return expandTilde(env.INPUTRC, env);
  const places = [
    '~/.inputrc',
    env.XDG_CONFIG_HOME && join(env.XDG_CONFIG_HOME, 'readline', 'inputrc'),
    '~/.config/readline/inputrc',
    '/etc/inputrc',
  ];
  return places.map((place) => place && expandTilde(place, env)).find((place) => place && existsSync(place));
}

/** Throws an error whose message is the cause. */
export function readInitFile(file: string, room: number): { bytes: Buffer; identity: string } {
  if (file === '/dev/null') return { bytes: Buffer.alloc(0), identity: file };
  // Non-blocking, or opening a FIFO would wait for a writer.
  const descriptor = openSync(file, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) throw new Error('it is not a regular file');
    if (stats.size > room) throw new Error(TOO_LARGE);
    const bytes = Buffer.allocUnsafe(stats.size);
    const length = readSync(descriptor, bytes);
    return { bytes: bytes.subarray(0, length), identity: realpathSync.native(file) };
  } finally {
    closeSync(descriptor);
  }
}
